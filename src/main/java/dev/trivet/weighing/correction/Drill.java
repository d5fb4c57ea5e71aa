package dev.trivet.weighing.correction;

import dev.trivet.annotation.Internal;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A twist drill, and the hole that it may make. Depths are to the tip.
 *
 * @param radial whether it enters the rim towards the axis, rather than a face along it
 */
@Internal
public record Drill(
    double diameterMm, double pointDeg, double densityGPerCm3, double maxDepthMm, boolean radial) {
  private static final double CM3_PER_MM3 = 1e-3;

  /** The mass that a hole of this depth removes. */
  public double massG(double depthMm) {
    return densityGPerCm3 * CM3_PER_MM3 * (shaftMm3(depthMm) + coneMm3(depthMm));
  }

  /** The unbalance that it removes. A radial hole acts at its centroid, inside the rim. */
  double unbalanceGmm(double depthMm, double radiusMm) {
    double shaftMm = depthMm - coneMm(depthMm);
    double inwardMm4 =
        shaftMm3(depthMm) * shaftMm / 2 + coneMm3(depthMm) * (shaftMm + coneMm(depthMm) / 4);
    return massG(depthMm) * radiusMm - (radial ? densityGPerCm3 * CM3_PER_MM3 * inwardMm4 : 0);
  }

  double depthMm(double unbalanceGmm, double radiusMm) {
    return unbalanceGmm >= unbalanceGmm(maxDepthMm, radiusMm)
        ? maxDepthMm
        : new BrentSolver(1e-9)
            .solve(
                200, depthMm -> unbalanceGmm(depthMm, radiusMm) / unbalanceGmm - 1, 0, maxDepthMm);
  }

  /** How much of the point is in the part. */
  private double coneMm(double depthMm) {
    return Math.min(depthMm, diameterMm / 2 / Math.tan(Math.toRadians(pointDeg / 2)));
  }

  private double coneMm3(double depthMm) {
    return Math.PI
        / 3
        * Math.pow(coneMm(depthMm), 3)
        * Math.pow(Math.tan(Math.toRadians(pointDeg / 2)), 2);
  }

  private double shaftMm3(double depthMm) {
    return Math.PI * diameterMm * diameterMm / 4 * (depthMm - coneMm(depthMm));
  }
}
