package dev.trivet.line.stability;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Bounds what is left of one scale's settling, from its latest readings. It fits no curve: it
 * requires that the oscillation has decayed quickly, and assumes a slower decay from then on. Ages
 * are in windows.
 *
 * @param restG the best guess of the resting value
 * @param boundG how far from that the resting value may be; infinite if nothing can be said
 */
record SettlingEstimate(double restG, double boundG) {
  static final SettlingEstimate UNBOUNDED =
      new SettlingEstimate(Double.NaN, Double.POSITIVE_INFINITY);

  /** Readings up to this age give the value and the trend. */
  private static final double PRESENT = 0.17;

  private static final double RECENT = 0.42;
  private static final double EARLIER = 2 * RECENT;

  /** Two readings on either side of a peak look like rest. */
  private static final int MIN_RECENT = 3;

  /** A drift shrinks 2 times from one span to the next, and a slow swing at its turning point 4. */
  private static final double MIN_SHRINKAGE = 8;

  /** Below this it could still be a turning point, so the bound is widened. */
  private static final double SAFE_SHRINKAGE = 16;

  /** The decay that is assumed, which is 4.3 times a span. */
  private static final double HALF_LIFE = 0.2;

  /** A slow tail can hide under the swing, so the present trend is carried on for this long. */
  private static final double TREND_CARRIED = 0.5;

  /** Readings are numbered from the newest, which is 0. */
  static SettlingEstimate of(
      int count, IntToDoubleFunction age, IntToDoubleFunction grams, double stepG) {
    int present = countUpTo(PRESENT, 1, count, age);
    int recent = countUpTo(RECENT, MIN_RECENT, count, age);
    int earlier = countUpTo(EARLIER, recent + 1, count, age);
    if (earlier > count) {
      return UNBOUNDED;
    }
    double restG = 0;
    for (int i = 0; i < present; i++) {
      restG += grams.applyAsDouble(i) / present;
    }
    double recentG = stepG;
    double earlierG = 0;
    double boundG = stepG;
    for (int i = 0; i < earlier; i++) {
      double distanceG = Math.abs(grams.applyAsDouble(i) - restG);
      if (i < recent) {
        recentG = Math.max(recentG, distanceG);
        // A slow scale's third reading is older than the span, so its age is capped.
        double halvings = Math.min(age.applyAsDouble(i), RECENT) / HALF_LIFE;
        boundG = Math.max(boundG, distanceG * Math.pow(0.5, halvings));
      } else {
        earlierG = Math.max(earlierG, distanceG);
      }
    }
    if (earlierG < MIN_SHRINKAGE * recentG) {
      return UNBOUNDED;
    }
    double doubt = Math.max(1, Math.pow(SAFE_SHRINKAGE * recentG / earlierG, 2));
    int back = Math.min(present, recent - 1);
    double trendG =
        Math.abs(grams.applyAsDouble(0) - grams.applyAsDouble(back)) / age.applyAsDouble(back);
    // Readings that came in one burst have no ages to tell a trend by.
    return Double.isNaN(trendG)
        ? UNBOUNDED
        : new SettlingEstimate(restG, doubt * Math.max(boundG, TREND_CARRIED * trendG));
  }

  /** Scales and placements settle each in their own way, so their errors add in quadrature. */
  static double rms(List<Double> boundsG) {
    double squares = 0;
    for (double each : boundsG) {
      squares += each * each;
    }
    return Math.sqrt(squares / Math.max(1, boundsG.size()));
  }

  private static int countUpTo(double oldest, int fewest, int count, IntToDoubleFunction age) {
    int taken = fewest;
    while (taken < count && age.applyAsDouble(taken) <= oldest) {
      taken++;
    }
    return taken;
  }
}
