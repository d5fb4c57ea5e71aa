package dev.trivet.weighing.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trivet.weighing.Point;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartClassifierTest {
  private final Random random = new Random(3);
  private final SeatingEstimator known =
      Parts.estimate(Parts.withPlay(30, Parts.AXIS, 0.001, random));
  private final Axis axis = known.filter().axis(0);

  private PartClassifier classifier(double offMm, double radiusMm, double... turnsDeg) {
    return new PartClassifier(
        Parts.at(Parts.AXIS.plus(new Point(offMm, 0)), radiusMm, 0.001, random, turnsDeg), known);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.08, 120, 240, false, false, USUAL",
    "0, 0.08, -120, -240, false, true, USUAL",
    "0, 0, 120, 240, false, false, USUAL",
    "0, 0.08, 0, 0, false, false, NOT_TURNED",
    "0, 0.08, 0, 0, true, true, NOT_TURNED",
    "0, 0.08, 8, 16, false, false, NOT_TURNED",
    "0.02, 0.08, 120, 240, false, false, BADLY_SEATED",
    "0, 0.08, 120, 120, true, false, BADLY_SEATED",
    "0.02, 0.08, 120, 240, true, true, MIXED",
    "0.02, 0.08, 120, 240, true, false, AXIS_STEPPED"
  })
  void eachKindOfPartGetsItsHypothesis(
      double offMm,
      double radiusMm,
      double secondDeg,
      double thirdDeg,
      boolean stepExpected,
      boolean mayBeMixed,
      Hypothesis expected) {
    assertThat(
            classifier(offMm, radiusMm, 0, secondDeg, thirdDeg)
                .classify(axis, axis, stepExpected, mayBeMixed))
        .isEqualTo(expected);
  }

  @Test
  void withNoAxisOnlyTheFormerOneVouchesForAPartThatMayBeMixed() {
    assertThat(classifier(0, 0.08, 0, 120, 240).classify(null, axis, false, true))
        .isEqualTo(Hypothesis.USUAL);
    assertThat(classifier(0.02, 0.08, 0, 120, 240).classify(null, axis, false, true))
        .isEqualTo(Hypothesis.MIXED);
    assertThat(classifier(0, 0.08, 0, 120, 240).classify(null, null, false, true))
        .isEqualTo(Hypothesis.MIXED);
  }

  /** At one in a thousand, 5000 honest parts lose 5 on average, and over 15 hardly ever. */
  @Test
  void honestPartsAreSeldomRejectedAndUnturnedOnesShowNoTurn() {
    assertThat(
            Stream.generate(() -> classifier(0, 0.08, 0, 120, 240))
                .limit(5000)
                .filter(each -> !each.fits(axis))
                .count())
        .isLessThanOrEqualTo(15);
    assertThat(
            Stream.generate(() -> classifier(0, 0.08, 0, 0, 0))
                .limit(5000)
                .filter(PartClassifier::showsTurn)
                .count())
        .isZero();
  }
}
