package dev.trivet.line;

import dev.trivet.simulator.CellTraits;
import dev.trivet.simulator.ClosedLoop;
import dev.trivet.simulator.Score;
import dev.trivet.text.Words;
import dev.trivet.weighing.Verdict;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Parts an hour with the PLC in the loop and the floor shaking. It runs on simulated time, so its
 * figures do not depend on the machine.
 */
public final class PaceBenchmark {
  /** A station learns its noise and its axis from these. */
  private static final int FIRST_PARTS = 5;

  private static final double DWELL_S = 0.3;

  private PaceBenchmark() {}

  /** The arguments are the number of stations, each from its own seed, and the parts for each. */
  public static void main(String[] args) {
    int stations = args.length < 1 ? 20 : Integer.parseInt(args[0]);
    int parts = args.length < 2 ? 500 : Integer.parseInt(args[1]);
    System.out.println(
        "| Orientations | The PLC | Parts an hour | Placements a part | Measured | Covered |"
            + " Undecided | Bad passed | Good failed | rms error, g·mm | Uncertainty, g·mm |");
    for (boolean adaptive : List.of(false, true)) {
      print(adaptive, null, stations, parts);
      print(adaptive, DWELL_S, stations, parts);
    }
  }

  private static void print(boolean adaptive, Double dwellS, int stations, int parts) {
    Score all =
        new Score(
            LongStream.rangeClosed(1, stations)
                .parallel()
                .mapToObj(seed -> run(adaptive, dwellS, seed, parts))
                .flatMap(score -> score.after(FIRST_PARTS).parts().stream())
                .toList(),
            CellTraits.USUAL_LIMIT_GMM);
    System.out.println(
        Words.format(
            "| %s | %s | %.0f | %.2f | %.1f %% | %.1f %% | %.1f %% | %d of %d | %d | %.3f | %.3f |",
            adaptive ? "Adaptive" : "Three",
            dwellS == null ? "Waits" : "Dwells " + dwellS + " s",
            all.partsPerHour(),
            all.placementsPerPart(),
            100 * all.measuredShare(),
            100 * all.shareWithin(1),
            100 * all.shareOf(Verdict.UNDECIDED),
            all.badPassed(),
            all.parts().size(),
            all.goodFailed(),
            all.rmsErrorGmm(),
            all.medianUncertaintyGmm()));
  }

  private static Score run(boolean adaptive, Double dwellS, long seed, int parts) {
    CellTraits traits = new CellTraits();
    StationSettings station = ClosedLoop.stationFor("s1", traits, adaptive);
    if (dwellS != null) {
      station = station.with(station.stability().withDwell(dwellS));
    }
    return new ClosedLoop(station, traits, seed).run(FIRST_PARTS + parts, dwellS);
  }
}
