package dev.trivet.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.weighing.Budget;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.measuring.Tooling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A chuck of 3 g·mm at 90 degrees, whose seat runs out by 4 µm at 0. */
class IndexTestTest {
  private static final double SIGMA_GMM = 0.05;
  private final Random random = new Random(6);
  private double seatingMm;
  private double noiseGmm;

  private static Point toolingGmm(double massG) {
    return new Point(0.004 * massG, 3);
  }

  private List<IndexTest.Seat> seats(double massG, double... seatsDeg) {
    return Arrays.stream(seatsDeg)
        .mapToObj(
            deg -> {
              Point missGmm =
                  new Point(random.nextGaussian(), random.nextGaussian())
                      .times(Math.hypot(noiseGmm, massG * seatingMm));
              return new IndexTest.Seat(
                  "m" + massG,
                  deg,
                  massG,
                  Point.polar(5, Math.toRadians(deg + massG)).plus(toolingGmm(massG)).plus(missGmm),
                  SIGMA_GMM,
                  1);
            })
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private IndexTest twoPieces(double... seatsDeg) {
    List<IndexTest.Seat> all = seats(250, seatsDeg);
    all.addAll(seats(500, seatsDeg));
    return new IndexTest(all);
  }

  @Test
  void twoMassesAtUnevenSeatingsSeparateTheUnbalanceFromTheRunout() {
    Tooling found = twoPieces(0, 70, 200).tooling();

    assertThat(found.unbalanceGmm().minus(new Point(0, 3)).length()).isLessThan(1e-9);
    assertThat(found.runoutMm().minus(new Point(0.004, 0)).length()).isLessThan(1e-12);
  }

  /** The mean of two opposite seatings is known to σ / √2. */
  @Test
  void oneMassGivesBothTogetherAndIsUnsureAtAnyOther() {
    IndexTest test = new IndexTest(seats(400, 0, 180));

    assertThat(test.tooling().vectorGmm(400, 0).minus(toolingGmm(400)).length()).isLessThan(1e-9);
    assertThat(test.tooling().terms(400).get(0).sigmaGmm())
        .isCloseTo(SIGMA_GMM / Math.sqrt(2), within(1e-9));
    assertThat(test.tooling().terms(500).get(0).sigmaGmm()).isGreaterThan(100 * 0.004);
    assertThat(test.warnings()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.0005, 0.003})
  void itsTermsCoverWhatItLeavesInAPart(double chuckSeatingMm) {
    seatingMm = chuckSeatingMm;
    noiseGmm = SIGMA_GMM;
    int covered = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Tooling found = twoPieces(0, 90, 180, 270).tooling();
      Budget budget = new Budget(found.terms(400));
      double errorGmm =
          found.vectorGmm(400, 0).x()
              - toolingGmm(400).x()
              + 400 * seatingMm * random.nextGaussian();
      covered += Math.abs(errorGmm) <= budget.coverageFactor() * budget.sigmaGmm() ? 1 : 0;
    }

    assertThat(covered).isBetween(1860, 1985);
  }

  @Test
  void seatingsThatCannotGiveTheToolingAreRefused() {
    List<IndexTest.Seat> sound = seats(400, 0, 90, 180, 270);

    assertThatThrownBy(() -> new IndexTest(seats(400, 0))).hasMessageContaining("has one seating");
    assertThatThrownBy(
            () ->
                new IndexTest(
                    Stream.concat(sound.stream(), seats(150, 0, 180).stream())
                        .map(
                            at ->
                                new IndexTest.Seat(
                                    "", at.seatDeg(), at.massG(), at.vectorGmm(), SIGMA_GMM, 1))
                        .toList()))
        .hasMessageContaining("weighs from 150 to 400 g");
    assertThatThrownBy(() -> new IndexTest(seats(400, 0, 30, 45)))
        .hasMessageContaining("too close together");
    assertThatThrownBy(() -> new IndexTest(seats(400, 0, 360)))
        .hasMessageContaining("too close together");
    assertThatThrownBy(
            () ->
                new IndexTest(
                    sound.stream()
                        .map(
                            at ->
                                new IndexTest.Seat(
                                    "", -at.seatDeg(), 400, at.vectorGmm(), SIGMA_GMM, 1))
                        .toList()))
        .hasMessageContaining("the other way");
    assertThatThrownBy(
            () ->
                new IndexTest(
                    sound.stream()
                        .map(
                            at ->
                                IndexTest.Seat.of(
                                    "", at.seatDeg(), 400, new Point(0.03, 0), 0, SIGMA_GMM, 1))
                        .toList()))
        .hasMessageContaining("check the indexer");
  }

  @Test
  void aPieceThatWasNeverTurnedInTheChuckGetsAWarning() {
    List<IndexTest.Seat> same =
        Stream.of(0, 120, 240)
            .map(deg -> new IndexTest.Seat("", deg, 400, new Point(6, 2), SIGMA_GMM, 1))
            .toList();

    assertThat(new IndexTest(same).warnings())
        .anyMatch(warning -> warning.startsWith("Nothing changed with the seat angle"));
  }
}
