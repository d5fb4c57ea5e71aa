package dev.trivet.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.line.Micros;
import dev.trivet.simulator.SimulatedStation.Part;
import dev.trivet.weighing.Point;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulated cell against plain statics and dynamics, with no station. */
class AutomatedCellTest {
  private record Round(long micros, double w1G, double w2G, double w3G) {
    double sumG() {
      return w1G + w2G + w3G;
    }

    Point momentGmm() {
      return new Point(Math.sqrt(0.75) * (w2G - w3G), (w2G + w3G) / 2 - w1G).times(60);
    }
  }

  private final List<Round> rounds = new ArrayList<>();

  private static CellTraits silent() {
    return new CellTraits().floorMilliG(0).hum(0, 50).noise(0, 1e-5);
  }

  private AutomatedCell cell(CellTraits traits) {
    return new AutomatedCell(
        traits,
        1,
        batch -> {
          for (int i = 0; i < batch.size(); i += 3) {
            rounds.add(
                new Round(
                    batch.timeMicros(i), batch.grams(i), batch.grams(i + 1), batch.grams(i + 2)));
          }
        });
  }

  private Round after(AutomatedCell cell, double seconds) {
    cell.runUntil(cell.nowMicros() + Micros.of(seconds));
    return rounds.get(rounds.size() - 1);
  }

  @Test
  void atRestHalfATurnShowsThePartWithItsChuckAndRunout() {
    AutomatedCell cell = cell(silent().chuck(new Point(0, 3), new Point(0.004, 0)));
    Part part = cell.changePart();
    Round first = after(cell, 6);
    cell.index(180);
    Round second = after(cell, 6);

    Point expectedGmm =
        Point.polar(part.unbalanceGmm(), Math.toRadians(part.angleDeg()))
            .plus(new Point(0.004 * part.massG(), 3));
    assertThat(first.sumG()).isCloseTo(part.massG(), within(1e-3));
    assertThat(first.momentGmm().minus(second.momentGmm()).times(0.5).minus(expectedGmm).length())
        .isLessThan(0.01 * expectedGmm.length());
  }

  @ParameterizedTest
  @CsvSource({"1, 24, 27", "4, 49, 54", "0.25, 12, 14"})
  void theHeaveGoesWithTheRootOfTheStiffness(double stiffness, long leastHz, long mostHz) {
    AutomatedCell cell = cell(silent().stiffness(stiffness));
    double massG = cell.changePart().massG();
    after(cell, AutomatedCell.CHANGE_S);
    rounds.clear();
    after(cell, 1);

    long swings = 0;
    for (int i = 1; i < rounds.size(); i++) {
      swings += rounds.get(i - 1).sumG() < massG && rounds.get(i).sumG() >= massG ? 1 : 0;
    }
    assertThat(swings).isBetween(leastHz, mostHz);
  }

  @ParameterizedTest
  @CsvSource({"RETURNS, 0", "STAYS, 5.196"})
  void onlyAnIndexerThatGoesHomeLeavesTheEmptyPlatformAsItWas(
      CellTraits.Homing homing, double shiftGmm) {
    AutomatedCell cell = cell(silent().chuck(new Point(0, 3), Point.ORIGIN).homing(homing));
    Round before = after(cell, 6);
    cell.changePart();
    after(cell, 1);
    cell.index(240);
    after(cell, 1);
    cell.removePart();

    assertThat(after(cell, 6).momentGmm().minus(before.momentGmm()).length())
        .isCloseTo(shiftGmm, within(0.05));
  }

  @Test
  void creepIsATailThatFadesInAThirdOfASecond() {
    AutomatedCell cell = cell(silent().stiffness(16).creep(0.01));
    double massG = cell.changePart().massG();

    double earlierG = massG - after(cell, 1.5).sumG();
    double laterG = massG - after(cell, 0.3).sumG();

    assertThat(earlierG / laterG).isCloseTo(Math.E, within(0.1));
  }

  @Test
  void aDirtyLinkLosesSpoilsAndBunchesItsReadings() {
    after(cell(silent().lost(0.1).spikes(0.05, 0.02).bursts(0.016)), 4);

    assertThat(rounds).hasSizeBetween(2100, 2220).allMatch(round -> round.micros() % 16_000 == 0);
    assertThat(rounds).filteredOn(round -> Math.abs(round.w1G()) > 3).hasSizeBetween(75, 145);
    assertThat(rounds).filteredOn(round -> Double.isNaN(round.w1G())).hasSizeBetween(22, 66);
  }
}
