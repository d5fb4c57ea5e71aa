package dev.trivet.speed;

import dev.trivet.line.Event;
import dev.trivet.line.Result;
import dev.trivet.line.Settled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a contender found in its first pass, by station, and how much it has found since. */
final class Findings {
  private final Map<Integer, List<Settled>> placements = new TreeMap<>();
  private final Map<Integer, List<Result>> results = new TreeMap<>();
  private final long firstPassMicros;
  private final boolean automated;
  private long placementCount;

  Findings(Workload workload) {
    firstPassMicros = workload.lengthMicros();
    automated = workload.automated();
  }

  void add(int station, Event event) {
    if (event instanceof Settled settled) {
      placementCount++;
      keep(placements, station, settled);
    } else if (event instanceof Result result) {
      keep(results, station, result);
    }
  }

  void requirePasses(long passes) {
    long all = passes * Workload.STATIONS * Workload.PARTS * 3;
    // A window of a platform that rings is refused now and then.
    require(
        placementCount <= all && placementCount >= (automated ? 0.98 * all : all),
        "placements' count");
  }

  /** The plain contenders track no zero, which moves an unbalance in its fourth digit at most. */
  void requireSameAs(Findings shipped, boolean withResults) {
    for (int station = 0; station < Workload.STATIONS; station++) {
      for (int i = 0; i < 3 * Workload.PARTS; i++) {
        Settled own = placements.get(station).get(i);
        Settled other = shipped.placements.get(station).get(i);
        require(own.timeMicros() == other.timeMicros(), "time of settling");
        for (int scale = 0; scale < 3; scale++) {
          // They suspect no frozen scale, which now and then holds a load up for one frame of a
          // read.
          require(Math.abs(own.grossG().get(scale) - other.grossG().get(scale)) < 1e-5, "weight");
        }
      }
      for (int i = 0; withResults && i < Workload.PARTS; i++) {
        var own = results.get(station).get(i).outcome();
        var other = shipped.results.get(station).get(i).outcome();
        double apartGmm = own.measurement().unbalanceGmm() - other.measurement().unbalanceGmm();
        require(own.verdict() == other.verdict() && Math.abs(apartGmm) < 1e-3, "result");
      }
    }
  }

  private <T extends Event> void keep(Map<Integer, List<T>> kept, int station, T event) {
    if (event.timeMicros() <= firstPassMicros) {
      kept.computeIfAbsent(station, key -> new ArrayList<>()).add(event);
    }
  }

  private static void require(boolean same, String what) {
    if (!same) {
      throw new IllegalStateException("The " + what + " differs from the shipped pipeline's");
    }
  }
}
