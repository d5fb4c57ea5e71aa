package dev.trivet.service;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Result;
import dev.trivet.line.ResultContext;
import dev.trivet.line.StationSettings;
import dev.trivet.text.Digits;
import dev.trivet.weighing.Calibration;
import dev.trivet.weighing.Orientation;
import dev.trivet.weighing.Outcome;
import dev.trivet.weighing.Run;
import dev.trivet.weighing.Specimen;
import dev.trivet.weighing.Weigher;
import dev.trivet.weighing.model.FileAssessor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives parts their results from settled readings, with no service. */
@Internal
public final class Solver {
  private final StationSettings station;
  private final Weigher weigher;
  private final FileAssessor assessor;
  private final List<Specimen> parts;
  private final Instant now = Instant.now();
  private final ResultContext context;
  private int solved;

  /** The parts are assessed together, so each is weighed with the noise and the seating of all. */
  public Solver(StationSettings station, List<Specimen> parts) {
    this.station = station;
    this.parts = parts;
    context = ResultContext.of(station, station.partType());
    weigher = new Weigher(station.weighing(), station.partType());
    assessor =
        new FileAssessor(
            station.weighing(), station.startingRepeatabilityG(), station.partType(), parts);
  }

  /** One part from readings as the balances showed them, whose digits give the display step. */
  public static Result solve(StationSettings station, List<Orientation> shown) {
    if (station.platformScales() != Calibration.MIN_SCALES) {
      throw new IllegalArgumentException(
          "an orientation has 3 readings, and the calibration is for 4 scales");
    }
    List<Orientation> corrected = new ArrayList<>();
    double stepG = 1;
    for (Orientation at : shown) {
      for (double grams : List.of(at.w1G(), at.w2G(), at.w3G())) {
        stepG = Math.min(stepG, Digits.step(Digits.mass(grams)));
      }
      corrected.add(station.orientation(List.of(at.w1G(), at.w2G(), at.w3G()), at.turnDeg()));
    }
    if (shown.isEmpty()
        || shown.size() > Run.MAX_ORIENTATIONS
        || !shown.stream().allMatch(at -> Double.isFinite(at.turnDeg()))) {
      throw new IllegalArgumentException(
          "give up to " + Run.MAX_ORIENTATIONS + " orientations, each with its turn in degrees");
    }
    return new Solver(
            station, List.of(new Specimen(List.of(new Run(corrected)), null, station.stepG(stepG))))
        .next(null);
  }

  /** The result of the next part. One without a name takes its number. */
  public Result next(@Nullable String name) {
    Specimen part = parts.get(solved++);
    Outcome outcome = weigher.weigh(part, assessor.next());
    return Result.of(
            station.name(), station.partType().name(), solved, name, now, 0, outcome, part.runs())
        .with(context.named(name != null));
  }
}
