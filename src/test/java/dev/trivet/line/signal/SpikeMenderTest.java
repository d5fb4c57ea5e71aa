package dev.trivet.line.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpikeMenderTest {
  /** Three cells that share three modes of 40 g, with 0.02 g of noise. */
  static double[][] ringing(Random random, double rateHz, double seconds) {
    double[][] cells = new double[3][(int) (rateHz * seconds)];
    for (double[] cell : cells) {
      Arrays.setAll(cell, i -> 133 + 0.02 * random.nextGaussian());
    }
    double[] modesHz = {17, 21, 27};
    for (int mode = 0; mode < 3; mode++) {
      double phase = random.nextDouble(2 * Math.PI);
      for (int cell = 0; cell < 3; cell++) {
        double share = mode == 0 ? 1 : Math.cos(2 * Math.PI * cell / 3 + mode * Math.PI / 2);
        for (int i = 0; i < cells[cell].length; i++) {
          double angle = 2 * Math.PI * modesHz[mode] * i / rateHz;
          cells[cell][i] += 40 * share * Math.exp(-0.03 * angle) * Math.cos(angle + phase);
        }
      }
    }
    return cells;
  }

  @ParameterizedTest
  @CsvSource({"600, 0.3, 0.0015", "80, 0.6, 0.005"})
  void oneSampleInTwentyIsMendedToWithinTheNoise(double rateHz, double seconds, double withinG) {
    Random random = new Random(1);
    List<Double> missesG = new ArrayList<>();
    int made = 0;
    int counted = 0;
    for (int window = 0; window < 40; window++) {
      double[][] cells = ringing(random, rateHz, seconds);
      double cleanG = Taper.MEAN.of(cells[0]).mean();
      for (double[] cell : cells) {
        for (int i = 10; i < cell.length; i++) {
          if (random.nextDouble() < 0.05) {
            cell[i] += (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(0, 4));
            made++;
          }
        }
      }
      counted += new SpikeMender(cells, 0.01).spikes();
      missesG.add(Math.abs(Taper.MEAN.of(cells[0]).mean() - cleanG));
    }

    assertThat(missesG.stream().sorted().toList().get(35)).as("9 in 10").isLessThan(withinG);
    assertThat((double) counted / made).isBetween(0.95, 1.1);
  }

  @ParameterizedTest
  @CsvSource({"600, 0.3", "80, 0.6", "2000, 0.3"})
  void ringingAloneIsLeftAsItIsAndAveragesOut(double rateHz, double seconds) {
    double[][] cells = ringing(new Random(2), rateHz, seconds);
    double[] before = cells[1].clone();
    SpikeMender mender = new SpikeMender(cells, 0.01);

    assertThat(cells[1]).isEqualTo(before);
    assertThat(Math.sqrt(mender.whiteVariance())).isBetween(0.016, 0.03);
    assertThat(Taper.MEAN.of(cells[1]).mean()).isCloseTo(133, within(0.015));
  }

  @Test
  void aCellThatLostAThirdOfItsSamplesIsNotMadeUp() {
    double[][] cells = ringing(new Random(3), 600, 0.3);
    Arrays.fill(cells[2], 60, 120, Double.NaN);

    assertThat(new SpikeMender(cells, 0.01).isSound()).isFalse();
  }

  @Test
  void theSpectrumTellsHeaveFromRocking() {
    assertThat(Spectrum.of(ringing(new Random(4), 600, 1), 1).peaks(0.01))
        .extracting(peak -> Math.round(peak.hz()) + (peak.heave() ? " heave" : " rocking"))
        .containsExactly("17 heave", "21 rocking", "27 rocking");
  }

  @Test
  void aGapShowsALostSampleOnlyWhereTheTimesAreTheConvertersOwn() {
    ReadingHistory even = new ReadingHistory(2_000_000);
    ReadingHistory bursts = new ReadingHistory(2_000_000);
    ReadingHistory late = new ReadingHistory(2_000_000);
    for (int i = 1; i <= 40; i++) {
      if (i != 20) {
        even.add(2000L * i, i);
      }
      bursts.add(16_000L * ((i + 7) / 8), i);
      late.add(2000L * (i >= 20 && i < 24 ? 24 : i), i);
    }
    double[] all = IntStream.rangeClosed(1, 40).asDoubleStream().toArray();

    assertThat(bursts.between(0, 80_000)).isEqualTo(all);
    assertThat(late.between(0, 80_000)).isEqualTo(all);
    all[19] = Double.NaN;
    assertThat(even.between(0, 80_000)).isEqualTo(all);
  }
}
