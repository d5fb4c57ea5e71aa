package dev.trivet.line.signal;

import dev.trivet.line.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates what the empty platform reads, from all the time that it is empty. No part waits for
 * that, and a poor zero would look like a move of the axis.
 */
final class EmptyEstimator {
  /** Its swing may be so many times a part's, since its noise is averaged over several parts. */
  private static final double SWING_VARIANCES = 4;

  /** A robot touches down about so long before its load shows. */
  private static final List<Double> TOUCH_DOWN_S = List.of(0.03, 0.12);

  private final Windows windows;

  EmptyEstimator(Windows windows) {
    this.windows = windows;
  }

  /** While it stays empty. */
  @Nullable RestEstimate idle(long fromMicros, long now, Conditions given) {
    List<WindowMean> means = new ArrayList<>();
    for (long start : windows.starts(windows.start(fromMicros, now), now)) {
      if (addsBest(means, start, now, given)) {
        break;
      }
    }
    return calmest(means, given);
  }

  /** Between two parts. In the first half, the indexer may still be on its way home. */
  @Nullable RestEstimate between(long liftedMicros, long placedMicros, Conditions given) {
    long from = windows.start(liftedMicros, placedMicros);
    List<WindowMean> means = new ArrayList<>();
    for (double touchDownS : TOUCH_DOWN_S) {
      long to = placedMicros - Micros.of(touchDownS);
      if (addsBest(means, from, to, given) || addsBest(means, from + (to - from) / 2, to, given)) {
        break;
      }
    }
    return calmest(means, given);
  }

  /** Adds this window if it is of use, and returns whether no shorter one could be much better. */
  private boolean addsBest(List<WindowMean> means, long from, long to, Conditions given) {
    WindowMean window =
        Micros.toSeconds(to - from) < windows.shortestS()
                || !windows.maySwingAfter(from, given.stepG())
            ? null
            : windows.mean(from, to, given, true);
    if (window == null || !windows.isSwing(window)) {
      return false;
    }
    means.add(window);
    return window.leak() <= window.white();
  }

  private static @Nullable RestEstimate calmest(List<WindowMean> means, Conditions given) {
    return means.stream()
        .min(Comparator.comparingDouble(window -> window.white() + window.leak()))
        .filter(
            window ->
                window.leak() <= SWING_VARIANCES * Math.max(given.allowed(window), window.white()))
        .map(window -> window.estimate(window.white() + SWING_VARIANCES * window.leak(), 0))
        .orElse(null);
  }
}
