package dev.trivet.weighing.measuring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The critical values are those of any table of chi-squared and F. */
class SignificanceTest {
  @Test
  void theTestsGiveTheTablesLevels() {
    assertThat(Significance.ofChiSquared(13.816, 2)).isCloseTo(0.001, within(1e-6));
    assertThat(Significance.ofChiSquared(18.307, 10)).isCloseTo(0.05, within(1e-5));
    assertThat(Significance.ofChiSquared(Double.NaN, 2)).isZero();
    assertThat(Significance.ofVarianceRatio(14.905, 2, 10)).isCloseTo(0.001, within(1e-6));
    assertThat(Significance.varianceFactor(10)).isCloseTo(14.905 / (13.816 / 2), within(1e-3));
  }
}
