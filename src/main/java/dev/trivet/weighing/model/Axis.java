package dev.trivet.weighing.model;

import dev.trivet.weighing.Point;

/**
 * Where the next part should turn, as a Kalman filter has it after some parts.
 *
 * @param varianceMm2 along either direction
 * @param parts how many turned parts confirm it
 * @param zeroGmm the moment of the zero that the last of them was weighed from
 */
record Axis(Point placeMm, double varianceMm2, int parts, Point zeroGmm) {

  /**
   * The axis as it appears from a part's own zero. A small change of zero is noise, and is undone.
   * A larger one may be dirt or unseen drift, so it is added to the variance instead. One so large
   * that any part would then fit is taken for dirt, which leaves the axis where it was.
   */
  Axis seenFrom(PartPoints part, double readingVarianceMm2) {
    Point changeMm = part.zeroGmm.minus(zeroGmm).times(1 / part.massG);
    boolean noise = changeMm.squared() <= Thresholds.ZERO_NOISE_VARIANCES * readingVarianceMm2;
    boolean dirt = changeMm.length() > Thresholds.MAX_UNSEEN_DRIFT_MM;
    return new Axis(
        placeMm.minus(changeMm.times(noise ? 1 : 0)),
        varianceMm2 + (noise || dirt ? 0 : changeMm.squared()),
        parts,
        part.zeroGmm);
  }

  Axis updated(Point centreMm, double centreMm2) {
    double gain = varianceMm2 / (varianceMm2 + centreMm2);
    return new Axis(
        placeMm.plus(centreMm.minus(placeMm).times(gain)), gain * centreMm2, parts + 1, zeroGmm);
  }

  Axis drifted(double driftMm2) {
    return new Axis(placeMm, varianceMm2 + driftMm2, parts, zeroGmm);
  }
}
