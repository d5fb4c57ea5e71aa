package dev.trivet.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trivet.line.StabilitySettings;
import org.junit.jupiter.api.Test;

/** A simulated PLC and a station's stages, each waiting for the other. */
class ClosedLoopTest {
  /** Set by hand, so that these tests are about the handshake and not about settling. */
  private static final StabilitySettings PATIENT =
      new StabilitySettings(0.3, 0.3, 0.5, false, 20, 3, 50.0, null);

  private static Score run(boolean adaptive, int parts, Double dwellS) {
    CellTraits still = new CellTraits().floorMilliG(0).hum(0, 50);
    return new ClosedLoop(ClosedLoop.stationFor("s1", still, adaptive).with(PATIENT), still, 1)
        .run(parts, dwellS);
  }

  @Test
  void aPlcThatWaitsGetsOneRightAnswerForEachPart() {
    Score score = run(false, 12, null);

    assertThat(score.parts()).hasSize(12).allMatch(part -> part.placements() == 3);
    assertThat(score.measuredShare()).isEqualTo(1);
    assertThat(score.rmsErrorGmm()).isLessThan(0.2);
    assertThat(score.badPassed() + score.goodFailed()).isZero();
  }

  @Test
  void aPlcTakesAwayAPartThatAnAdaptiveStationHasDecided() {
    Score score = run(true, 30, null).after(10);

    assertThat(score.placementsPerPart()).isLessThan(2);
    assertThat(score.measuredShare()).isEqualTo(1);
    assertThat(score.badPassed() + score.goodFailed()).isZero();
  }

  @Test
  void aFixedDwellSetsThePace() {
    Score score = run(false, 4, 3.0);

    double leastCycleS = 0.6 + 2 * 0.25 + 3 * 3.0;
    assertThat(3600 / score.partsPerHour()).isBetween(leastCycleS, leastCycleS + 0.05);
    assertThat(score.measuredShare()).isEqualTo(1);
  }
}
