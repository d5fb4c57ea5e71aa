package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** The tests that tell noise from a real difference. Each gives the chance of so large a value. */
@Internal
public final class Significance {
  /** The share of honest parts that a test turns away. */
  public static final double FALSE_REJECTION = 0.001;

  private Significance() {}

  public static double ofChiSquared(double chiSquared, double degrees) {
    return Double.isFinite(chiSquared) ? Gamma.regularizedGammaQ(degrees / 2, chiSquared / 2) : 0;
  }

  /** Fisher's F test of one variance over another. */
  public static double ofVarianceRatio(double ratio, double degrees, double otherDegrees) {
    return Beta.regularizedBeta(
        otherDegrees / (otherDegrees + degrees * ratio), otherDegrees / 2, degrees / 2);
  }

  /**
   * What an estimated variance is multiplied by before a chi-squared test may take it as exact: the
   * F(2, ν) quantile at {@link #FALSE_REJECTION}, over its limit for endless ν.
   */
  public static double varianceFactor(double degrees) {
    return degrees
        * (Math.pow(FALSE_REJECTION, -2 / degrees) - 1)
        / (-2 * Math.log(FALSE_REJECTION));
  }
}
