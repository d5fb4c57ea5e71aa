package dev.trivet.weighing.measuring;

import dev.trivet.weighing.Covariance;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.ReasonCode;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;

/**
 * The paper's method (equation 10): the circle through the points, whatever the turns were. More
 * than three points give the least-squares solution of x² + y² = 2ax + 2by + c.
 */
final class CircleFit {
  /** The centre must be known to this share of the radius, or the circle is fitted to noise. */
  private static final double MAX_CENTRE_SHARE = 0.2;

  /** A point this many sigmas off the circle was not put there by noise. */
  private static final double MAX_POINT_SIGMAS = 6;

  private static final double SINGULAR = 1e-9;

  private CircleFit() {}

  static FittedCircle fit(List<Point> pointsMm, double sigmaMm) throws UnmeasurableException {
    try {
      Point centre = centre(pointsMm, sigmaMm);
      List<Point> arms = pointsMm.stream().map(p -> p.minus(centre)).toList();
      double radiusMm = arms.stream().mapToDouble(Point::length).average().orElseThrow();
      double[][] unitCovariance = unitCovariance(arms);
      double centreSigmaMm = sigmaMm * Math.sqrt(unitCovariance[0][0] + unitCovariance[1][1]);
      if (!(centreSigmaMm < MAX_CENTRE_SHARE * radiusMm)) {
        throw noCircle();
      }
      double furthestMm = Math.max(MAX_POINT_SIGMAS * sigmaMm, 1e-4 * radiusMm);
      if (arms.stream().anyMatch(arm -> Math.abs(arm.length() - radiusMm) > furthestMm)) {
        throw new UnmeasurableException(
            ReasonCode.BAD_FIT, "The points do not lie on one circle: the part slipped.");
      }
      double directionDeg = arms.get(0).angleDeg();
      return new FittedCircle(
          centre,
          Point.polar(radiusMm, Math.toRadians(directionDeg)),
          covariance(unitCovariance, directionDeg).scaled(sigmaMm),
          turnsDeg(arms));
    } catch (SingularMatrixException inLine) {
      throw noCircle();
    }
  }

  private static UnmeasurableException noCircle() {
    return new UnmeasurableException(
        ReasonCode.BAD_FIT,
        "The points coincide or lie in line, within their noise, so they fix no circle: the part"
            + " was not turned, or is too well balanced for the circle method (use auto).");
  }

  private static Point centre(List<Point> pointsMm, double sigmaMm) {
    Point centroid = Point.mean(pointsMm);
    RealMatrix design = new Array2DRowRealMatrix(pointsMm.size(), 3);
    RealVector squares = new ArrayRealVector(pointsMm.size());
    for (int j = 0; j < pointsMm.size(); j++) {
      Point p = pointsMm.get(j).minus(centroid).times(1 / sigmaMm);
      design.setRow(j, new double[] {2 * p.x(), 2 * p.y(), 1});
      squares.setEntry(j, p.x() * p.x() + p.y() * p.y());
    }
    RealVector solution = new QRDecomposition(design, SINGULAR).getSolver().solve(squares);
    return centroid.plus(new Point(solution.getEntry(0), solution.getEntry(1)).times(sigmaMm));
  }

  /** The covariance of (centre x, centre y, radius) for points of unit variance. */
  private static double[][] unitCovariance(List<Point> arms) {
    RealMatrix slopes = new Array2DRowRealMatrix(arms.size(), 3);
    for (int j = 0; j < arms.size(); j++) {
      Point outward = Point.polar(1, Math.toRadians(arms.get(j).angleDeg()));
      slopes.setRow(j, new double[] {outward.x(), outward.y(), 1});
    }
    RealMatrix inverse = new QRDecomposition(slopes, SINGULAR).getSolver().getInverse();
    return inverse.multiply(inverse.transpose()).getData();
  }

  /** Outward the eccentricity is as sure as the radius; across, as the first point and centre. */
  private static Covariance covariance(double[][] unitCovariance, double directionDeg) {
    double across = Math.hypot(1, Covariance.block(unitCovariance, 0).along(directionDeg + 90));
    return Covariance.aligned(Math.sqrt(unitCovariance[2][2]), across, directionDeg);
  }

  private static List<Double> turnsDeg(List<Point> arms) {
    double direction =
        Math.signum(arms.get(1).minus(arms.get(0)).cross(arms.get(2).minus(arms.get(1))));
    double firstDeg = arms.get(0).angleDeg();
    return arms.stream().map(arm -> (direction * (arm.angleDeg() - firstDeg) + 360) % 360).toList();
  }
}
