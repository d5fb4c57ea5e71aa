package dev.trivet.engine;

import dev.trivet.line.Event;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.ReadingBatch.Quality;
import dev.trivet.line.StationInput;
import dev.trivet.scale.Balance;
import dev.trivet.scale.Flaw;
import dev.trivet.scale.Frame;
import dev.trivet.scale.Roster;
import dev.trivet.source.Link;
import dev.trivet.source.Source;
import java.util.Objects;
import java.util.function.Consumer;

/** Turns what one balance's link reports into the events of its scale. */
final class ScaleChannel implements Balance.Listener {
  private final int scale;
  private final Link link;
  private final LinkHealth health;
  private final Balance balance;
  private final Consumer<StationInput> out;
  private final ReadingBatch batch;
  private long now;
  private long backlogMicros = Long.MIN_VALUE;

  /** The batch is empty between reads, so a station's channels share one. */
  ScaleChannel(
      int scale,
      Wiring.Scale wiring,
      Roster roster,
      LinkHealth health,
      ReadingBatch batch,
      Consumer<StationInput> out) {
    this.batch = batch;
    this.scale = scale;
    this.health = health;
    this.out = out;
    link = Objects.requireNonNull(wiring.link());
    Source source = wiring.source();
    balance =
        new Balance(
            wiring.balance(), roster, health.name(), source.toString(), source.advice(), this);
  }

  /** The balance, with its events stamped at this time. */
  Balance at(long nowMicros) {
    now = nowMicros;
    return balance;
  }

  /**
   * Adds to the batch, until {@link #flush}. Returns whether the balance has given another serial
   * number.
   */
  boolean receive(byte[] bytes, long nowMicros) {
    health.countBytes(bytes.length);
    at(nowMicros).receive(bytes, now);
    return health.identified(balance.serialNumber());
  }

  void close() {
    balance.closed();
  }

  byte[] lastWords() {
    return balance.lastWords();
  }

  @Override
  public void send(byte[] command) {
    link.send(command);
  }

  @Override
  public void onFrame(Frame frame) {
    health.count(frame.kind(), frame.flaw());
    if (frame.flaw() == Flaw.BACKLOG && now != backlogMicros) {
      backlogMicros = now;
      health.notice(now, Flaw.BACKLOG.clause());
    }
    batch.add(now, scale, quality(frame), frame.grams(), frame.stepG());
  }

  @Override
  public void onBreak(String why) {
    flush();
    out.accept(new Event.ScaleLost(now, scale, why));
  }

  @Override
  public void onDiagnosis(String clause) {
    out.accept(new Event.ScaleDiagnosed(now, scale, clause));
  }

  @Override
  public void onNotice(String clause) {
    health.notice(now, clause);
  }

  void flush() {
    if (batch.size() > 0) {
      out.accept(batch);
      batch.clear();
    }
  }

  /** Busy starts the scale's window again, which drops the part of a backlog that got through. */
  private static Quality quality(Frame frame) {
    return switch (frame.kind()) {
      case STABLE -> Quality.STABLE;
      case UNSTABLE -> Quality.UNSTABLE;
      case WEIGHT -> Quality.UNFLAGGED;
      case OVERLOAD -> Quality.OVERLOAD;
      case UNDERLOAD -> Quality.UNDERLOAD;
      case BUSY -> Quality.BUSY;
      case ERROR -> Quality.ERROR;
      case ACK, OTHER -> frame.flaw() == Flaw.BACKLOG ? Quality.BUSY : Quality.UNREADABLE;
    };
  }
}
