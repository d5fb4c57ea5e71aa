package dev.trivet.weighing.measuring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.weighing.Covariance;
import dev.trivet.weighing.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TurnFitTest {
  private static final List<Double> THIRDS = List.of(0.0, 120.0, 240.0);

  private static List<Point> circle(Point centreMm, double radiusMm, double... anglesDeg) {
    return Arrays.stream(anglesDeg)
        .mapToObj(deg -> centreMm.plus(Point.polar(radiusMm, Math.toRadians(deg))))
        .toList();
  }

  private static TurnFit fit(List<Point> pointsMm, double sigmaMm, double spreadRad) {
    return TurnFit.of(pointsMm, NominalFit.of(pointsMm, THIRDS), sigmaMm, spreadRad);
  }

  /** The paper's real turns, which read 1.2 % low if they are taken for thirds. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void onALargeCircleThePointsDecideTheTurns(int direction) {
    TurnFit fit =
        fit(
            circle(new Point(0.1, -0.2), 0.07, 30, 30 + direction * 98, 30 + direction * 230),
            1e-5,
            0.26);

    assertThat(fit.centreMm().minus(new Point(0.1, -0.2)).length()).isLessThan(1e-7);
    assertThat(fit.radiusMm()).isCloseTo(0.07, within(1e-7));
    assertThat(fit.eccentricityMm().angleDeg()).isCloseTo(30, within(1e-3));
    assertThat(Math.toDegrees(fit.slipsRad().get(1) - fit.slipsRad().get(0)))
        .isCloseTo(-22 * direction, within(1e-3));
  }

  /** With exact thirds the centre and the vector are both means of three points. */
  @Test
  void exactTurnsGiveAThirdOfAPointsVariance() {
    TurnFit fit = fit(circle(new Point(0, 0), 0.07, 10, 130, 250), 1e-3, 1e-9);

    for (Covariance each : List.of(fit.centreCovariance(), fit.eccentricityCovariance())) {
      assertThat(new double[] {each.xx(), each.xy(), each.yy()})
          .containsExactly(new double[] {1 / 3.0, 0, 1 / 3.0}, within(1e-6));
    }
    assertThat(fit.pointDegrees(1e-6)).isCloseTo(2, within(1e-6));
  }

  /**
   * Commons Math minimises the class comment's sum over all seven unknowns, with none eliminated.
   */
  @Property(seed = "5", tries = 60)
  void itAgreesWithLevenbergMarquardt(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double radius = random.nextDouble(4, 60);
    double spread = 0.26;
    double firstDeg = random.nextDouble(360);
    List<Point> points =
        circle(
                new Point(3, -2),
                radius,
                firstDeg,
                firstDeg + random.nextDouble(100, 140),
                firstDeg + random.nextDouble(220, 260))
            .stream()
            .map(point -> point.plus(new Point(random.nextGaussian(), random.nextGaussian())))
            .toList();
    // The unknowns are the centre, the vector at the first orientation, and the three slips.
    MultivariateVectorFunction residuals =
        at -> {
          double[] values = new double[9];
          for (int j = 0; j < 3; j++) {
            Point miss =
                new Point(at[0], at[1])
                    .plus(new Point(at[2], at[3]).turned(j * 2 * Math.PI / 3 + at[4 + j] - at[4]))
                    .minus(points.get(j));
            values[3 * j] = miss.x();
            values[3 * j + 1] = miss.y();
            values[3 * j + 2] = at[4 + j] / spread;
          }
          return values;
        };
    Point start = Point.polar(radius, Math.toRadians(firstDeg));
    LeastSquaresOptimizer.Optimum best =
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(1e-14)
            .optimize(
                new LeastSquaresBuilder()
                    .start(new double[] {3, -2, start.x(), start.y(), 0, 0, 0})
                    .model(residuals, at -> slopes(residuals, at))
                    .target(new double[9])
                    .maxIterations(1000)
                    .maxEvaluations(1000)
                    .build());

    TurnFit fit = fit(points, 1, spread);

    double[][] covariance = best.getCovariances(1e-14).getData();
    Covariance found = fit.eccentricityCovariance();
    assertThat(
            new double[] {
              fit.centreMm().x(),
              fit.centreMm().y(),
              fit.eccentricityMm().x(),
              fit.eccentricityMm().y(),
              fit.chiSquared(1),
              found.xx(),
              found.xy(),
              found.yy()
            })
        .containsExactly(
            new double[] {
              best.getPoint().getEntry(0),
              best.getPoint().getEntry(1),
              best.getPoint().getEntry(2),
              best.getPoint().getEntry(3),
              Math.pow(best.getCost(), 2),
              covariance[2][2],
              covariance[2][3],
              covariance[3][3]
            },
            within(1e-4));
  }

  private static double[][] slopes(MultivariateVectorFunction function, double[] at) {
    double[][] slopes = new double[9][at.length];
    for (int k = 0; k < at.length; k++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[k] += 1e-6;
      below[k] -= 1e-6;
      for (int row = 0; row < 9; row++) {
        slopes[row][k] = (function.value(above)[row] - function.value(below)[row]) / 2e-6;
      }
    }
    return slopes;
  }
}
