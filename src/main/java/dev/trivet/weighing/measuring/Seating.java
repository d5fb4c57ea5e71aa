package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Budget;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.WeighingSettings;

/**
 * How much a part's seat varies from one placement to the next.
 *
 * @param sigmaMm the standard deviation along either axis
 * @param degreesOfFreedom of the whole noise of a point, readings included; infinite where the
 *     figure is given rather than learned
 */
@Internal
public record Seating(double sigmaMm, double degreesOfFreedom) {
  public static Seating given(WeighingSettings settings) {
    return new Seating(settings.seatingMm(), Budget.EXACT);
  }

  /** The noise, known no better than the seating is. */
  Noise limit(Noise noise) {
    int degrees = (int) Math.max(1, Math.min(noise.degreesOfFreedom(), degreesOfFreedom));
    return new Noise(noise.sigmaG(), degrees, noise.stepG(), noise.sumSigmaG());
  }
}
