package dev.trivet.line.signal;

import java.util.stream.IntStream;

/**
 * A Kaiser window, whose weighted mean removes whatever swings through more than three periods. The
 * same weights times a slope and times a parabola give two checks, which a steady load leaves at
 * zero. White noise moves all three sums alike.
 */
final class Taper {
  /** It lets through less than 1 part in 2,000 of a swing, at 1.3 times a plain mean's noise. */
  static final Taper MEAN = new Taper(9);

  /** It needs a period more, and lets through less of a swing that is large at the very start. */
  static final Taper STEEP = new Taper(12);

  private static final int TABLE_STEPS = 512;

  private final double[] table;

  /**
   * @param noiseGain the variance of each sum, for readings of unit variance
   */
  record Sums(double mean, double slope, double curve, double noiseGain) {}

  private Taper(double beta) {
    table =
        IntStream.rangeClosed(0, TABLE_STEPS + 1)
            .mapToDouble(step -> (double) step / TABLE_STEPS)
            .map(u -> besselI0(beta * Math.sqrt(Math.max(0, 1 - u * u))))
            .toArray();
  }

  Sums of(double[] values) {
    int n = values.length;
    double base = values[n / 2];
    double w0 = 0;
    double w2 = 0;
    double ww0 = 0;
    double ww2 = 0;
    double ww4 = 0;
    double x0 = 0;
    double x1 = 0;
    double x2 = 0;
    for (int i = 0; i < n; i++) {
      double u = (2.0 * i + 1) / n - 1;
      double place = Math.abs(u) * TABLE_STEPS;
      int step = (int) place;
      double w = table[step] + (place - step) * (table[step + 1] - table[step]);
      double wuu = w * u * u;
      double x = values[i] - base;
      w0 += w;
      w2 += wuu;
      ww0 += w * w;
      ww2 += w * wuu;
      ww4 += wuu * wuu;
      x0 += w * x;
      x1 += w * u * x;
      x2 += wuu * x;
    }
    double gain = ww0 / (w0 * w0);
    double c = w2 / w0;
    return new Sums(
        base + x0 / w0,
        x1 * Math.sqrt(gain / ww2),
        (x2 - c * x0) * Math.sqrt(gain / (ww4 - 2 * c * ww2 + c * c * ww0)),
        gain);
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-15 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
