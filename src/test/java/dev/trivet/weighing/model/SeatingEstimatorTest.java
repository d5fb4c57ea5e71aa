package dev.trivet.weighing.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trivet.weighing.Method;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.measuring.Seating;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeatingEstimatorTest {
  /**
   * Each circle is mirrored by 1 µm, and the centres are 2 µm apart: 3 + 3 + 6 µm² in 6 degrees.
   */
  @Test
  void theSeatingMakesTheMisfitEqualItsDegreesOfFreedom() {
    List<PartPoints> parts =
        Stream.of(0.0, 0.002)
            .map(
                x ->
                    new PartPoints(
                            IntStream.range(0, 3)
                                .mapToObj(
                                    j ->
                                        new Point(x, 0)
                                            .plus(Point.polar(0.05, j * 2 * Math.PI / 3))
                                            .plus(Point.polar(0.001, -j * 2 * Math.PI / 3)))
                                .toList(),
                            List.of(0.0, 120.0, 240.0),
                            16.5,
                            0,
                            new Point(0, 0))
                        .asTurned())
            .toList();

    SeatingEstimator estimate = Parts.estimate(parts);

    assertThat(estimate.degrees()).isCloseTo(6, within(0.01));
    assertThat(estimate.seatingMm()).isCloseTo(0.001 * Math.sqrt(12.0 / 6), within(3e-6));
  }

  /** 100 stations of 118 degrees each know the mean variance to 1.3 %. */
  @Test
  void itIsUnbiased() {
    Random random = new Random(1);
    double meanMm2 =
        Stream.generate(() -> Parts.estimate(Parts.withPlay(30, Parts.AXIS, 0.003, random)))
            .limit(100)
            .mapToDouble(estimate -> estimate.noise().seatingMm2())
            .average()
            .orElseThrow();

    assertThat(meanMm2).isCloseTo(9e-6, withinPercentage(4));
  }

  @Test
  void withNoPartsItIsTheConfiguredFloorAndNotLearned() {
    SeatingEstimator none =
        new SeatingEstimator(
            List.of(),
            new WeighingSettings(80, 0.01, Method.AUTO, 15, 0.002, 1, null, null, Map.of()),
            Parts.SILENT);

    assertThat(none.isLearned()).isFalse();
    assertThat(none.seating()).isEqualTo(new Seating(0.002, Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @CsvSource({"0.0005, 0", "0, 0.05"})
  void anAxisThatCreepsOrWandersIsNotPlay(double creepMm, double wanderMm) {
    Random random = new Random(2);
    List<PartPoints> parts =
        IntStream.range(0, 30)
            .mapToObj(
                part ->
                    Parts.withPlay(
                            1,
                            new Point(part * creepMm + wanderMm * random.nextGaussian(), 0),
                            0.001,
                            random)
                        .get(0))
            .toList();

    assertThat(Parts.estimate(parts).seatingMm()).isCloseTo(0.001, withinPercentage(25));
  }
}
