package dev.trivet.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.trivet.line.Micros;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.StationSettings;
import dev.trivet.tuning.Vibration.Source;
import dev.trivet.tuning.Vibration.Tone;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.WeighingSettings;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals whose frequencies, decay and noise are known exactly. */
class VibrationTest {
  private static final StationSettings STATION =
      StationSettings.defaults("s1", PartType.UNNAMED, WeighingSettings.defaults(60));
  private static final Handling HANDLING = new Handling(0.25, 0.6);
  private static final double NOISE_G = 0.02;

  /** {@code signalG} takes the time and the cell. */
  private static RecordedInput record(
      double ratePerS, double seconds, DoubleBinaryOperator signalG) {
    Random random = new Random(3);
    ReadingBatch batch = new ReadingBatch();
    for (int round = 0; round < ratePerS * seconds; round++) {
      for (int cell = 0; cell < 3; cell++) {
        double grams =
            signalG.applyAsDouble(round / ratePerS, cell) + NOISE_G * random.nextGaussian();
        batch.add(Micros.of(round / ratePerS), cell, ReadingBatch.Quality.UNFLAGGED, grams, 0.001);
      }
    }
    RecordedInput recorded = new RecordedInput();
    recorded.accept(batch);
    return recorded;
  }

  private static Vibration study(RecordedInput recorded) {
    return Objects.requireNonNull(Vibration.of(recorded, STATION, HANDLING));
  }

  private static double wave(double hz, double timeS) {
    return Math.sin(2 * Math.PI * hz * timeS);
  }

  /** It rocks at 14 Hz after a tap at 4 s, on a floor of 23 Hz, with hum at 60 Hz. */
  private static double tapped(double timeS, double cell) {
    double ringingG = timeS < 4 ? 0 : 10 * Math.exp((4 - timeS) / 0.3) * wave(14, timeS - 4);
    return 130 + (cell - 1) * ringingG + 0.3 * wave(23, timeS) + 0.05 * wave(60, timeS);
  }

  @ParameterizedTest
  @CsvSource({"600, 0", "600, 0.03", "2000, 0"})
  void ringingIsToldFromTheFloorAndTheHum(double ratePerS, double spikeShare) {
    Random luck = new Random(4);
    Vibration found =
        study(
            record(
                ratePerS,
                7,
                (timeS, cell) -> tapped(timeS, cell) + (luck.nextDouble() < spikeShare ? 200 : 0)));

    assertThat(found.tones())
        .extracting(Tone::source, tone -> Math.round(tone.hz()), Tone::heave)
        .containsExactly(
            tuple(Source.RINGING, 14L, false),
            tuple(Source.FLOOR, 23L, true),
            tuple(Source.HUM, 60L, true));
    assertThat(found.tones().get(0).decayS()).isCloseTo(0.3, within(0.03));
    assertThat(found.tones().get(1).amplitudeG()).isCloseTo(0.3, within(0.015));
    assertThat(found.spikeShare()).isCloseTo(spikeShare, within(0.006));
    assertThat(found.swings()).isTrue();
  }

  @Test
  void humThatASlowConverterFoldsDownIsNotBlamedOnTheFloorAlone() {
    assertThat(study(record(80, 5, (timeS, cell) -> 0.1 * wave(50, timeS))).tones())
        .extracting(Tone::source, tone -> Math.round(tone.hz()))
        .containsExactly(tuple(Source.FLOOR_OR_HUM, 30L));
  }

  @Test
  void aDraughtDoesNotAverageOutAndABalanceIsNotStudied() {
    assertThat(study(record(100, 5, (timeS, cell) -> 0.2 * wave(0.4, timeS + cell))).swings())
        .isFalse();
    assertThat(Vibration.of(record(20, 5, VibrationTest::tapped), STATION, HANDLING)).isNull();
  }

  /** The floor lifts all the cells together, so only the white noise is left. */
  @Test
  void thePredictionIsTheNoiseOfATaperedMeanAndNothingIsPromisedWhileItRings() {
    RecordedInput recorded = record(600, 7, VibrationTest::tapped);
    DwellTable table = new DwellTable(recorded, STATION, study(recorded), HANDLING);

    assertThat(table.rows()).hasSize(12);
    for (DwellTable.Row row : table.rows()) {
      double dwellS = Objects.requireNonNull(row.dwellS());
      double meanG = 1.33 * NOISE_G / Math.sqrt(600 * dwellS);
      assertThat(row.replay()).isNull();
      assertThat(row.partsAnHour()).isCloseTo(3600 / (3 * dwellS + 1.1), within(1e-6));
      if (dwellS < 5.0 / 14) {
        assertThat(row.uncertaintyGmm()).isNaN();
      } else {
        assertThat(row.uncertaintyGmm() / (2 * meanG * 60 * Math.sqrt(0.5))).isBetween(0.65, 1.35);
      }
    }
    assertThat(table.best(null)).isEmpty();
  }
}
