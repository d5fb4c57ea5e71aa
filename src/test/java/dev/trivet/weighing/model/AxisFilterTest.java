package dev.trivet.weighing.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.weighing.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AxisFilterTest {
  /** A point has the variance 3e-4, so the centre of three has 1e-4. */
  private static final PointNoise NOISE = new PointNoise(Parts.INDEXER, Parts.SILENT, 3e-4, 0, 0);

  private static List<PartPoints> centresAt(double... xsMm) {
    return Arrays.stream(xsMm)
        .mapToObj(x -> Parts.about(new Point(x, 0)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The centres' squares about their mean are 14e-4, which is 14 of their variances. */
  @Test
  void withNoDriftTheAxisIsTheMeanOfTheCentres() {
    AxisFilter filter = new AxisFilter(centresAt(0, 0.01, 0.05), NOISE, false);

    assertThat(filter.axis(0).placeMm().x()).isCloseTo(0.02, within(1e-7));
    assertThat(filter.axis(0).varianceMm2()).isCloseTo(1e-4 / 3, within(1e-9));
    assertThat(filter.axis(0).parts()).isEqualTo(3);
    assertThat(filter.total().chiSquared()).isCloseTo(14, within(1e-3));
    assertThat(filter.centreDegrees()).isEqualTo(4);
  }

  /** A drift of one point's variance makes the prediction's 4e-4, and so the gain 4 / 5. */
  @Test
  void withDriftTheLatestPartCountsMost() {
    assertThat(new AxisFilter(centresAt(0, 0.01), NOISE.withDrift(1), false).axis(0).placeMm().x())
        .isCloseTo(0.008, within(1e-7));
  }

  @Test
  void pointsThatCoincideNeitherPlaceNorMoveAnAxis() {
    List<PartPoints> parts = centresAt(0.03, 0.03, 0, 0.03);
    IntStream.of(0, 1, 3).forEach(index -> parts.get(index).turned = false);

    assertThat(new AxisFilter(parts.subList(0, 2), NOISE, false).axis(0)).isNull();
    assertThat(new AxisFilter(parts, NOISE, false).axis(0).placeMm().length()).isLessThan(1e-9);
  }

  @Test
  void eachAxisHasItsOwnParts() {
    List<PartPoints> parts = centresAt(0, 0.3);
    parts.get(1).axisNumber = 1;

    assertThat(new AxisFilter(parts, NOISE, false).axis(1).placeMm().x())
        .isCloseTo(0.3, within(1e-9));
    assertThat(new AxisFilter(parts, NOISE, false).centreDegrees()).isZero();
  }
}
