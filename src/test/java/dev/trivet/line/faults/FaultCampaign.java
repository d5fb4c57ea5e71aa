package dev.trivet.line.faults;

import dev.trivet.line.Event;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Tries each fault in each mode, at stations that are new and that have learned. A case's number is
 * its seed.
 */
public final class FaultCampaign {
  private static final int STATIONS = 12;

  /** Half the stations have learned, and the next audit is near for some. */
  private static final List<Integer> PARTS_BEFORE = List.of(0, 1, 3, 10, 18, 26);

  private record Kind(Fault fault, Mode mode) {}

  private static final List<Kind> KINDS =
      Stream.of(Fault.values())
          .flatMap(
              fault ->
                  Mode.ALL.stream().filter(fault::canBefall).map(mode -> new Kind(fault, mode)))
          .toList();

  private final Map<List<Object>, SimulatedLine> trained = new ConcurrentHashMap<>();

  /** So many cases in a row hold each fault in each mode once. */
  public static int round() {
    return KINDS.size();
  }

  public FaultCase run(int number, Consumer<Event> watcher) {
    Kind kind = KINDS.get(number % KINDS.size());
    Random random = new Random(new SplittableRandom(number).nextLong());
    int station = random.nextInt(STATIONS);
    int partsBefore = PARTS_BEFORE.get(station % PARTS_BEFORE.size());
    SimulatedLine from =
        trained.computeIfAbsent(
            List.of(kind.mode(), station), key -> train(kind.mode(), station, partsBefore));
    FaultCase fresh;
    synchronized (from) {
      fresh = new FaultCase(kind.fault(), from, partsBefore, random);
    }
    return fresh.run(watcher);
  }

  private static SimulatedLine train(Mode mode, int station, int parts) {
    SimulatedLine line =
        new SimulatedLine(
            mode,
            new Random(new SplittableRandom(100L * Mode.ALL.indexOf(mode) + station).nextLong()));
    for (int count = 0; count < parts; count++) {
      line.handle(line.part(0.3, 0.8));
      line.lift();
    }
    return line;
  }
}
