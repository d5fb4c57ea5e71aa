package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Covariance;
import dev.trivet.weighing.Point;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Fits the centre c, the eccentricity e and each turn's slip d from its nominal angle, by
 * minimising
 *
 * <pre>Σ |p(j) - c - rotate(e, nominal(j) + d(j))|² / σ²  +  Σ d(j)² / spread²</pre>
 *
 * <p>The slips are eliminated from each Gauss-Newton step, so that thirty parts can be fitted again
 * after each new one. A point then has the variance σ² along its radius, and σ² + (r · spread)²
 * along the circle. The weight is the first over the second: near 0 only the radii count, and near
 * 1, as for a balanced part or an indexer, the points do.
 *
 * @param eccentricityMm at the first orientation
 * @param slipsRad anticlockwise
 * @param centreCovariance for points of unit variance, as is the next
 * @param pointSquaresMm2 the share of the misfit that falls on the points
 * @param turnChiSquared the share that falls on the turns
 */
@Internal
public record TurnFit(
    Point centreMm,
    Point eccentricityMm,
    List<Double> slipsRad,
    Covariance centreCovariance,
    Covariance eccentricityCovariance,
    double pointSquaresMm2,
    double turnChiSquared,
    double weight) {
  /** Turns that are 45 degrees off converge in about ten. Points that need more fit no circle. */
  private static final int MAX_STEPS = 60;

  private static final double CONVERGED_SIGMAS = 1e-6;

  /** Keeps the normal equations regular when the points coincide. */
  private static final double RIDGE = 1e-9;

  public static TurnFit of(
      List<Point> pointsMm, NominalFit start, double sigmaMm, double spreadRad) {
    int n = pointsMm.size();
    Point centre = start.centreMm();
    double radius = start.eccentricityMm().length();
    double phase = Math.toRadians(start.eccentricityMm().angleDeg());
    double[] slips = new double[n];
    Point[] outward = new Point[n];
    double[] radial = new double[n];
    double[] tangential = new double[n];
    double movedMm = Double.POSITIVE_INFINITY;
    for (int step = 0; ; step++) {
      double weight = 1 / (1 + Math.pow(radius * spreadRad / sigmaMm, 2));
      double pointSquares = 0;
      for (int j = 0; j < n; j++) {
        outward[j] = Point.polar(1, phase + start.turnsRad().get(j) + slips[j]);
        Point arm = pointsMm.get(j).minus(centre);
        radial[j] = arm.dot(outward[j]);
        tangential[j] = outward[j].cross(arm) + radius * slips[j];
        pointSquares += arm.minus(outward[j].times(radius)).squared();
      }
      Point meanOutward = Point.mean(Arrays.asList(outward));
      Covariance normal = new Covariance(RIDGE, 0, RIDGE);
      Point pull = Point.ORIGIN;
      for (int j = 0; j < n; j++) {
        Point u = outward[j].minus(meanOutward);
        normal = normal.plus(u, 1).plus(left(u), weight);
        pull = pull.plus(u.times(radial[j])).plus(left(u).times(weight * tangential[j]));
      }
      Covariance inverse = normal.inverse();
      if (step == MAX_STEPS || movedMm < CONVERGED_SIGMAS * sigmaMm) {
        return new TurnFit(
            centre,
            outward[0].times(radius),
            Arrays.stream(slips).boxed().toList(),
            inverse,
            ofEccentricity(inverse, outward[0], meanOutward, weight, n),
            pointSquares,
            StatUtils.sumSq(slips) / (spreadRad * spreadRad),
            weight);
      }
      Point shift = inverse.times(pull);
      double meanTangential = StatUtils.mean(tangential) - meanOutward.cross(shift);
      double slipPerMm = weight * radius * Math.pow(spreadRad / sigmaMm, 2);
      movedMm = shift.length() + Math.abs(meanTangential);
      for (int j = 0; j < n; j++) {
        double slip = slipPerMm * (tangential[j] - outward[j].cross(shift) - meanTangential);
        movedMm += Math.abs(radius * (slip - slips[j]));
        slips[j] = slip;
      }
      centre = centre.plus(shift);
      phase += Math.atan2(meanTangential, radius);
      radius = Math.abs(StatUtils.mean(radial) - shift.dot(meanOutward));
    }
  }

  /** Along its radius, e is the mean of all the points. Across it, the first point counts more. */
  private static Covariance ofEccentricity(
      Covariance ofCentre, Point first, Point meanOutward, double weight, int n) {
    Point byPhase = left(meanOutward.times(weight).plus(first.times(1 - weight)));
    Covariance inOwnFrame =
        new Covariance(
            1.0 / n + meanOutward.dot(ofCentre.times(meanOutward)),
            meanOutward.dot(ofCentre.times(byPhase)),
            weight / n + 1 - weight + byPhase.dot(ofCentre.times(byPhase)));
    return inOwnFrame.turned(first.angleDeg());
  }

  public double radiusMm() {
    return eccentricityMm.length();
  }

  /** The misfit, with 2n - 4 degrees of freedom, for points of this variance. */
  public double chiSquared(double varianceMm2) {
    return pointSquaresMm2 / varianceMm2 + turnChiSquared;
  }

  /**
   * How the centre scatters if the turns are exact, as the next is reckoned too. Turns that stray
   * as far as the spread allows then make a learned σ up to a sixth too high, which is the safe
   * side.
   */
  public Covariance centreScatter() {
    return centreCovariance.scaled(Math.sqrt((1 + weight * weight) / (1 + weight)));
  }

  /** The degrees of freedom of {@code pointSquaresMm2}. */
  public double pointDegrees(double varianceMm2) {
    int n = slipsRad.size();
    double mirrored = NominalFit.mirroredDegrees(n * eccentricityMm.squared() / varianceMm2);
    return (n - 3) * (1 + weight * weight) + mirrored * Math.pow(2 * weight / (1 + weight), 2);
  }

  private static Point left(Point direction) {
    return new Point(-direction.y(), direction.x());
  }
}
