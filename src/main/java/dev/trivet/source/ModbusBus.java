package dev.trivet.source;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trivet.scale.RegisterMap;
import dev.trivet.text.Words;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Polls the transmitters on one Modbus line, one request at a time. Each scale gets its registers
 * as a line of text, so that from there on it is treated like any balance.
 */
final class ModbusBus extends SharedLine {
  /** Laumas and others answer for no more registers at once. */
  private static final int MAX_REGISTERS = 32;

  /** Reading so many unwanted registers costs less than a second request. */
  private static final int MAX_GAP = 8;

  private static final int NO_SUCH_REGISTER = 2;
  private static final long TIMEOUT_MS = 500;

  /** RTU replies carry no number, so a late one must have come and gone before the next request. */
  private static final long QUIET_AFTER_TIMEOUT_MS = 200;

  /**
   * A unit that fails to answer twice is asked only this often, so that the others keep their pace.
   */
  private static final long RETRY_NANOS = 2_000_000_000L;

  private static final int MAX_RECEIVED = 1024;

  private final class Channel extends Tap {
    final int unit;
    final RegisterMap map;
    final long intervalMs;

    Channel(int unit, RegisterMap map, double intervalS) {
      this.unit = unit;
      this.map = map;
      intervalMs = Math.round(1000 * intervalS);
    }

    /** The only command is the zero. */
    @Override
    public void send(byte[] command) {
      if (command.length > 0) {
        later(() -> toZero.add(this));
      }
    }

    /** Each channel is handed only its own registers. */
    @Override
    public boolean repeats(Link other) {
      return false;
    }

    void deliver(String line) {
      listener().onBytes((line + "\n").getBytes(US_ASCII));
    }
  }

  /** A request under way, and what to do with its reply, which is null after a time-out. */
  private record Request(
      int unit, int function, int replyLength, Consumer<byte @Nullable []> then, long timer) {}

  private final boolean rtu;
  private final long byteMicros;
  private final Set<Channel> toZero = new LinkedHashSet<>();
  private final Deque<Runnable> round = new ArrayDeque<>();
  private final Map<Integer, Integer> timeouts = new HashMap<>();
  private final Map<Integer, Long> retryNanos = new HashMap<>();

  /** The units that refuse a read across registers which they do not have. */
  private final Set<Integer> withoutGaps = new HashSet<>();

  private final ByteArrayOutputStream received = new ByteArrayOutputStream();
  private @Nullable Request request;
  private int transaction;
  private long pause = -1;
  private long roundNanos;

  ModbusBus(Source.Modbus source, double silenceS) {
    super(() -> Sources.link(source.line(), silenceS));
    rtu = source.rtu();
    byteMicros = source.line() instanceof Source.Serial serial ? 11_000_000L / serial.baud() : 0;
  }

  Link link(int unit, RegisterMap map, double intervalS) {
    return new Channel(unit, map, intervalS);
  }

  @Override
  void onChange() {
    if (!isUp()) {
      context().owner().cancelTimer(request == null ? pause : request.timer());
      request = null;
      pause = -1;
      round.clear();
      toZero.clear();
      timeouts.clear();
      retryNanos.clear();
    } else if (request == null && pause < 0) {
      next();
    }
  }

  @Override
  void onBytes(byte[] bytes) {
    Request asked = request;
    if (asked == null || received.size() > MAX_RECEIVED) {
      return;
    }
    received.writeBytes(bytes);
    byte[] reply =
        ModbusFraming.reply(
            rtu,
            transaction,
            asked.unit(),
            asked.function(),
            asked.replyLength(),
            received.toByteArray());
    if (reply != null) {
      context().owner().cancelTimer(asked.timer());
      timeouts.remove(asked.unit());
      // Frames on a serial line are told apart by a silence of 3.5 characters.
      finish(asked, reply, byteMicros == 0 ? 0 : Math.max(2, 4 * byteMicros / 1000));
    }
  }

  private void finish(Request asked, byte @Nullable [] reply, long quietMs) {
    request = null;
    asked.then().accept(reply);
    long intervalMs = channels().mapToLong(channel -> channel.intervalMs).min().orElse(0);
    after(
        Math.max(
            quietMs,
            round.isEmpty() ? intervalMs - (System.nanoTime() - roundNanos) / 1_000_000 : 0));
  }

  private void after(long waitMs) {
    if (waitMs <= 0) {
      next();
    } else {
      pause = context().owner().setTimer(waitMs, timer -> next());
    }
  }

  private void next() {
    pause = -1;
    if (round.isEmpty()) {
      roundNanos = System.nanoTime();
      toZero.forEach(channel -> round.add(() -> zero(channel)));
      toZero.clear();
      channels()
          .filter(channel -> roundNanos - retryNanos.getOrDefault(channel.unit, roundNanos) >= 0)
          .collect(
              Collectors.groupingBy(
                  channel -> List.of(channel.unit, channel.map.function()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .values()
          .forEach(together -> round.add(() -> read(together, new HashMap<>())));
    }
    if (round.isEmpty()) {
      after(QUIET_AFTER_TIMEOUT_MS);
    } else {
      round.remove().run();
    }
  }

  private Stream<Channel> channels() {
    return taps().stream().map(Channel.class::cast);
  }

  /**
   * Reads the next block that these channels of one unit lack, and delivers them when they have
   * all.
   */
  private void read(List<Channel> channels, Map<Integer, Integer> known) {
    int unit = channels.get(0).unit;
    List<Integer> block =
        nextBlock(channels, known.keySet(), withoutGaps.contains(unit) ? 0 : MAX_GAP);
    int first = block.get(0);
    int count = block.get(block.size() - 1) - first + 1;
    ask(
        unit,
        pdu(channels.get(0).map.function(), first, count).array(),
        2 + 2 * count,
        reply -> {
          if (reply == null) {
            return;
          }
          if (reply[0] < 0) {
            int code = reply[1] & 0xFF;
            if (code != NO_SUCH_REGISTER || !withoutGaps.add(unit)) {
              Map<Boolean, List<Channel>> needsBlock =
                  channels.stream()
                      .collect(
                          Collectors.partitioningBy(
                              channel -> !Collections.disjoint(channel.map.addresses(), block)));
              needsBlock
                  .getOrDefault(true, List.of())
                  .forEach(channel -> channel.deliver("exception " + code));
              deliverOrGoOn(needsBlock.getOrDefault(false, List.of()), known);
            }
            return;
          }
          block.forEach(
              address ->
                  known.put(
                      address,
                      ByteBuffer.wrap(reply).getShort(2 + 2 * (address - first)) & 0xFFFF));
          deliverOrGoOn(channels, known);
        });
  }

  private void deliverOrGoOn(List<Channel> channels, Map<Integer, Integer> known) {
    if (channels.stream()
        .allMatch(channel -> known.keySet().containsAll(channel.map.addresses()))) {
      channels.forEach(
          channel ->
              channel.deliver(
                  channel.map.addresses().stream()
                      .map(address -> Words.format("%04X", known.get(address)))
                      .collect(Collectors.joining(" "))));
    } else {
      round.addFirst(() -> read(channels, known));
    }
  }

  private static List<Integer> nextBlock(List<Channel> channels, Set<Integer> known, int maxGap) {
    List<Integer> block = new ArrayList<>();
    for (int address :
        channels.stream()
            .flatMap(channel -> channel.map.addresses().stream())
            .filter(address -> !known.contains(address))
            .distinct()
            .sorted()
            .toList()) {
      // The two halves of a weight must come from one reply, or they could be of different weights.
      boolean startsPair =
          channels.stream()
              .anyMatch(
                  channel ->
                      channel.map.address() == address && channel.map.type().registers() == 2);
      if (!block.isEmpty()
          && (address - block.get(block.size() - 1) - 1 > maxGap
              || address + (startsPair ? 1 : 0) - block.get(0) >= MAX_REGISTERS)) {
        break;
      }
      block.add(address);
    }
    return block;
  }

  private void zero(Channel channel) {
    RegisterMap.Write write = Objects.requireNonNull(channel.map.zero());
    byte[] pdu =
        write.function() == 6
            ? pdu(6, write.address(), write.value()).array()
            : ByteBuffer.allocate(8)
                .put(pdu(16, write.address(), 1).flip())
                .put((byte) 2)
                .putShort((short) write.value())
                .array();
    ask(
        channel.unit,
        pdu,
        5,
        reply -> {
          if (reply == null || reply[0] < 0) {
            channel
                .listener()
                .onNotice(
                    reply == null
                        ? "did not answer the command to zero"
                        : "refused to zero, with Modbus exception " + (reply[1] & 0xFF));
          }
        });
  }

  private static ByteBuffer pdu(int function, int address, int value) {
    return ByteBuffer.allocate(5)
        .put((byte) function)
        .putShort((short) address)
        .putShort((short) value);
  }

  private void ask(int unit, byte[] pdu, int replyLength, Consumer<byte @Nullable []> then) {
    transaction = (transaction + 1) & 0xFFFF;
    received.reset();
    long timer =
        context()
            .owner()
            .setTimer(
                TIMEOUT_MS + (pdu.length + replyLength) * byteMicros / 1000, late -> timeOut());
    request = new Request(unit, pdu[0], replyLength, then, timer);
    write(ModbusFraming.wrap(rtu, transaction, unit, pdu));
  }

  private void timeOut() {
    Request asked = Objects.requireNonNull(request);
    if (timeouts.merge(asked.unit(), 1, Integer::sum) > 1) {
      retryNanos.put(asked.unit(), System.nanoTime() + RETRY_NANOS);
    }
    finish(asked, null, rtu ? QUIET_AFTER_TIMEOUT_MS : 0);
  }
}
