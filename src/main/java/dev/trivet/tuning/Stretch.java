package dev.trivet.tuning;

import dev.trivet.line.signal.CellSamples;
import dev.trivet.line.signal.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Each cell's mended samples at even steps, over the same time. */
record Stretch(List<double[]> cells, double seconds, double spikeShare) {

  /** What lies between two shares of its time. */
  Stretch part(double fromShare, double toShare) {
    return new Stretch(
        cells.stream()
            .map(
                cell ->
                    Arrays.copyOfRange(
                        cell,
                        (int) Math.round(fromShare * cell.length),
                        (int) Math.round(Math.min(1, toShare) * cell.length)))
            .toList(),
        (toShare - fromShare) * seconds,
        spikeShare);
  }

  Spectrum spectrum() {
    return Spectrum.of(cells.toArray(double[][]::new), seconds);
  }

  List<Double> meansG() {
    return cells.stream().map(CellSamples::taperedMean).toList();
  }

  /** The means of windows of this length, each a quarter of it later than the last. */
  List<List<Double>> meansG(double windowS) {
    double share = windowS / seconds;
    return IntStream.rangeClosed(0, (int) (4 * (1 - share) / share))
        .mapToObj(i -> part(i * share / 4, i * share / 4 + share).meansG())
        .toList();
  }

  /** The rms of the cells' standard deviations. */
  double scatterG() {
    return Math.sqrt(cells.stream().mapToDouble(StatUtils::variance).average().orElseThrow());
  }
}
