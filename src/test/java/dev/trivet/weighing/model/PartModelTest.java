package dev.trivet.weighing.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.weighing.Audit;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.Orientation;
import dev.trivet.weighing.Platform;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.Run;
import dev.trivet.weighing.SignalSummary;
import dev.trivet.weighing.Specimen;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.measuring.LearnedAxis;
import dev.trivet.weighing.measuring.Tooling;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartModelTest {
  private static final Noise NOISE = new Noise(3e-5, 60, 1e-4);
  private final Random random = new Random(5);
  private final PartModel model = new PartModel(WeighingSettings.defaults(80));

  private PartModel.Sample sample(Point axisMm, double radiusMm, double playMm, int placements) {
    List<Orientation> orientations = new ArrayList<>();
    for (Point point :
        Parts.at(axisMm, radiusMm, playMm, random, 0, 120, 240).pointsMm.subList(0, placements)) {
      double[] shares = new Platform(80, 0, 0).shares(point);
      orientations.add(
          new Orientation(
              16.5 * shares[0], 16.5 * shares[1], 16.5 * shares[2], 120.0 * orientations.size()));
    }
    return new PartModel.Sample(
        new Specimen(List.of(new Run(orientations)), null, 1e-4),
        List.of(0.0, 0.0, 0.0),
        NOISE,
        NOISE,
        true);
  }

  private List<Hypothesis> learn(int count, Point axisMm, double radiusMm, double playMm) {
    return Stream.generate(
            () -> model.learn(sample(axisMm, radiusMm, playMm, 3), false).hypothesis())
        .limit(count)
        .toList();
  }

  @Test
  void theSecondPartAboutAnotherCentreMovesTheAxisThere() {
    learn(10, Parts.AXIS, 0.08, 0.001);

    assertThat(learn(3, new Point(0.1, 0), 0.08, 0.001))
        .containsExactly(Hypothesis.BADLY_SEATED, Hypothesis.AXIS_STEPPED, Hypothesis.USUAL);
    assertThat(
            model
                .summary(NOISE, null, SignalSummary.NOTHING)
                .axisMm()
                .minus(new Point(0.1, 0))
                .length())
        .isLessThan(0.002);
  }

  /** 16 mg on one leg is 0.08 mm at this mass, which must not pass for doubt about the axis. */
  @Test
  void dirtInTheZeroDoesNotMakeEveryPartFit() {
    learn(10, Parts.AXIS, 0.08, 0.001);

    assertThat(List.of(Parts.AXIS.plus(new Point(0.05, 0)), Parts.AXIS))
        .map(centreMm -> sample(centreMm, 0.08, 0.001, 3).specimen())
        .map(part -> new PartModel.Sample(part, List.of(0.016, 0.0, 0.0), NOISE, NOISE, true))
        .map(part -> model.learn(part, false).hypothesis())
        .containsExactly(Hypothesis.BADLY_SEATED, Hypothesis.USUAL);
  }

  @Test
  void aLongStallDoesNotPushTheAxisOutOfMemory() {
    learn(10, Parts.AXIS, 0.08, 0.001);

    assertThat(learn(100, new Point(0.1, 0), 0, 0.001)).containsOnly(Hypothesis.NOT_TURNED);
    assertThat(
            model.summary(NOISE, null, SignalSummary.NOTHING).axisMm().minus(Parts.AXIS).length())
        .isLessThan(0.001);
  }

  @Test
  void aStallPutsEarlierPartsInDoubtOnlyWhereToolingWasTakenOffThem() {
    Tooling chuck = new Tooling(new Point(1, 0), Point.ORIGIN, 0.01, 16.5, 0, 0, 8, 1);
    PartModel compensated = new PartModel(WeighingSettings.defaults(80).compensated(chuck));

    assertThat(List.of(model, compensated))
        .map(
            each -> {
              for (int part = 0; part < 10; part++) {
                each.learn(sample(Parts.AXIS, 0.08, 0.001, 3), false);
              }
              return each.learn(sample(new Point(0.1, 0), 0, 0.001, 3), false).assessment().audit();
            })
        .containsExactly(Audit.INCONCLUSIVE, Audit.DISAGREED);
  }

  @Test
  void playIsReportedOnceItHasGrownAndFourGoodPartsEndThat() {
    learn(30, Parts.AXIS, 0.08, 0.0005);
    learn(10, Parts.AXIS, 0.08, 0.015);
    assertThat(model.summary(NOISE, null, SignalSummary.NOTHING).playHasGrown()).isTrue();

    learn(4, Parts.AXIS, 0.08, 0.0005);

    assertThat(model.summary(NOISE, null, SignalSummary.NOTHING).seatingMm()).isLessThan(0.001);
    assertThat(model.summary(NOISE, null, SignalSummary.NOTHING).playHasGrown()).isFalse();
  }

  /** 1 mg more on one leg at 80 mm moves 16.5 g by 4.85 µm. */
  @Test
  void theGaugeNeedsEightPartsOfLikeMassAndAddsAChangeOfTheEmptyPlatformToTheAxis() {
    learn(7, Parts.AXIS, 0.08, 0);
    assertThat(model.gauge(NOISE).canMeasure(16.5)).isFalse();
    learn(1, Parts.AXIS, 0.08, 0);
    PartModel.Sample once = sample(Parts.AXIS, 0.05, 0, 1);

    LearnedAxis axis =
        model
            .gauge(NOISE)
            .after(List.of(0.001, 0.0, 0.0), 0)
            .assess(once.specimen(), once.zeroG())
            .axis();

    assertThat(List.of(16.5, 17.2, 17.5))
        .map(model.gauge(NOISE)::canMeasure)
        .containsExactly(true, true, false);
    assertThat(axis.placeMm().minus(Parts.AXIS).length()).isLessThan(1e-7);
    assertThat(Math.sqrt(axis.varianceMm2())).isCloseTo(0.00485, within(1e-5));
  }
}
