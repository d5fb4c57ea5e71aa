package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Budget;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.SolvedRun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes a measurement a vector.
 *
 * @param directionDeg the heavy side at the first orientation, even where noise hides it
 * @param across the uncertainty at right angles to that
 * @param tooling the id of the index test that it was compensated by, if any
 * @param toolingGmm what that took off
 */
@Internal
public record UnbalanceVector(
    double directionDeg, Budget across, @Nullable String tooling, Point toolingGmm) {
  public static final UnbalanceVector NONE =
      new UnbalanceVector(0, new Budget(List.of()), null, Point.ORIGIN);

  /** From the fit alone. */
  public static UnbalanceVector of(SolvedRun run, double massG, Noise noise) {
    double directionDeg = run.eccentricityMm().angleDeg();
    double acrossGmm = massG * run.covariance().along(directionDeg + 90);
    Budget across =
        new Budget(List.of(new Budget.Term("points", acrossGmm, noise.degreesOfFreedom())));
    return new UnbalanceVector(directionDeg, across, null, Point.ORIGIN);
  }
}
