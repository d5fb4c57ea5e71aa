package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Point;
import java.util.List;

/**
 * The circle of a part that was turned by exactly its nominal angles, which is a linear fit. Its
 * misfit blames every error of turning on the points, so it bounds their noise from above.
 *
 * @param turnsRad from the first orientation, anticlockwise
 * @param direction 1 if the part went anticlockwise as the nominal angles grew, and otherwise -1
 * @param squaresMm2 the sum of the points' squared distances from where they should be
 */
@Internal
public record NominalFit(
    Point centreMm, Point eccentricityMm, List<Double> turnsRad, int direction, double squaresMm2) {

  /** The fit in whichever direction of turning suits the points better. */
  public static NominalFit of(List<Point> pointsMm, List<Double> turnsDeg) {
    NominalFit anticlockwise = at(pointsMm, turnsDeg, 1);
    NominalFit clockwise = at(pointsMm, turnsDeg, -1);
    return clockwise.squaresMm2 < anticlockwise.squaresMm2 ? clockwise : anticlockwise;
  }

  private static NominalFit at(List<Point> pointsMm, List<Double> turnsDeg, int direction) {
    List<Double> turnsRad =
        turnsDeg.stream().map(deg -> direction * Math.toRadians(deg - turnsDeg.get(0))).toList();
    int n = pointsMm.size();
    Point centroid = Point.mean(pointsMm);
    Point meanTurn = Point.ORIGIN;
    Point meanUnturned = Point.ORIGIN;
    for (int j = 0; j < n; j++) {
      meanTurn = meanTurn.plus(Point.polar(1.0 / n, turnsRad.get(j)));
      meanUnturned =
          meanUnturned.plus(
              pointsMm.get(j).minus(centroid).turned(-turnsRad.get(j)).times(1.0 / n));
    }
    Point eccentricity = meanUnturned.times(1 / (1 - meanTurn.squared()));
    Point centre =
        centroid.minus(
            eccentricity.turned(Math.toRadians(meanTurn.angleDeg())).times(meanTurn.length()));
    double squares = 0;
    for (int j = 0; j < n; j++) {
      squares += centre.plus(eccentricity.turned(turnsRad.get(j))).minus(pointsMm.get(j)).squared();
    }
    return new NominalFit(centre, eccentricity, turnsRad, direction, squares);
  }

  /** The degrees of freedom of {@code squaresMm2}, for points of this variance. */
  public double degrees(double varianceMm2) {
    int n = turnsRad.size();
    return 2 * (n - 3) + mirroredDegrees(n * eccentricityMm.squared() / varianceMm2);
  }

  /**
   * The other direction of turning has two degrees of freedom, but it was passed over for being the
   * smaller. So its chi-squared averages this, given that of the chosen direction.
   */
  static double mirroredDegrees(double chosenChiSquared) {
    double chosen = Math.max(chosenChiSquared, 1e-3);
    // Beyond 80 the second term is lost in rounding, and most parts are there.
    return chosen > 80 ? 2 : 2 - chosen / Math.expm1(chosen / 2);
  }
}
