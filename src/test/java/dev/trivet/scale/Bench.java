package dev.trivet.scale;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;

/** One live balance on a virtual clock, and all that it has sent and said. */
final class Bench implements Balance.Listener {
  final List<String> sent = new ArrayList<>();
  final List<Seen> frames = new ArrayList<>();
  final List<String> breaks = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  final Balance balance;
  String diagnosis = "";
  private long nowMicros;

  Bench(BalanceSettings settings, Roster roster, String scale) {
    balance = new Balance(settings, roster, scale, "COM4 at 9600 8N1", "check it", this);
    balance.opened(0);
  }

  Bench(BalanceSettings settings) {
    this(settings, new Roster(), "1");
  }

  Bench(String protocol) {
    this(settings(protocol));
  }

  static BalanceSettings settings(String protocol) {
    return BalanceSettings.of(Protocols.named(protocol, null), BalanceSettings.Mode.AUTO);
  }

  Bench pass(double seconds) {
    for (long ticks = Math.round(seconds * 10); ticks > 0; ticks--) {
      nowMicros += 100_000;
      balance.tick(nowMicros);
    }
    return this;
  }

  Bench receive(String bytes) {
    balance.receive(bytes.getBytes(ISO_8859_1), nowMicros);
    return this;
  }

  /** Receives these bytes ten times a second. */
  Bench stream(String bytes, double seconds) {
    for (long ticks = Math.round(seconds * 10); ticks > 0; ticks--) {
      pass(0.1).receive(bytes);
    }
    return this;
  }

  /** Receives these bytes so many times, each after this pause. */
  Bench every(long pauseMicros, String bytes, long times) {
    for (long read = 0; read < times; read++) {
      nowMicros += pauseMicros;
      receive(bytes);
    }
    return this;
  }

  Bench reopen() {
    balance.closed();
    balance.opened(nowMicros);
    return this;
  }

  void zero() {
    balance.zero(nowMicros);
  }

  Seen last() {
    return frames.get(frames.size() - 1);
  }

  @Override
  public void send(byte[] command) {
    sent.add(new String(command, ISO_8859_1));
  }

  @Override
  public void onFrame(Frame frame) {
    frames.add(Seen.of(frame));
  }

  @Override
  public void onBreak(String why) {
    breaks.add(why);
  }

  @Override
  public void onDiagnosis(String clause) {
    diagnosis = clause;
  }

  @Override
  public void onNotice(String clause) {
    notices.add(clause);
  }
}
