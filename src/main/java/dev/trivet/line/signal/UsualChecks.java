package dev.trivet.line.signal;

import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How large the checks of recent windows were, and so how noisy their means are. The checks let
 * through more of a swing than the mean does, so a knock is judged against their usual size.
 */
final class UsualChecks {
  private static final int WINDOWS_KEPT = 32;
  private static final int MIN_WINDOWS = 4;

  /**
   * Ringing varies from part to part; checks of this many times the median are not learned from.
   */
  private static final double UNUSUAL = 6;

  /**
   * For what the checks miss: knocks below their usual size, mended samples and the taper's edge.
   */
  private static final double MARGIN = 1.2;

  /** The slope's variance is known to about a fifth. */
  private static final double SLOPE_MARGIN = 1.3;

  /** A floor fills the curve, so the slope is judged by itself, and shows most knocks first. */
  private static final double UNUSUAL_SLOPE = 7;

  /** A knock in the very middle shows only in the curve, so that gets less room. */
  private static final double UNUSUAL_CURVE = 4;

  /** A knock moves the mean by about 1.5 times the rms of its checks. */
  private static final double KNOCK_GAIN = 2.5;

  /** The variances of a window's checks above that of its white noise, which follows its length. */
  record Checks(double slope, double curve, double white) {
    static Checks of(WindowMean window) {
      return new Checks(
          window.slopeCheck() - window.white(),
          window.curveCheck() - window.white(),
          window.white());
    }

    double mean() {
      return (slope + curve) / 2;
    }
  }

  static final Form<Checks> CHECKS =
      new Form<>(
          new Checks(0, 0, 0),
          (snapshot, it) ->
              new Checks(
                  snapshot.number(it.slope()),
                  snapshot.number(it.curve()),
                  snapshot.number(it.white())));

  private final Deque<Checks> recent = new ArrayDeque<>();

  private Checks usual = CHECKS.blank();

  boolean isLearned() {
    return recent.size() >= MIN_WINDOWS;
  }

  double white() {
    return usual.white();
  }

  void forget() {
    recent.clear();
    usual = CHECKS.blank();
  }

  void learn(Checks window) {
    if (recent.size() == WINDOWS_KEPT) {
      recent.removeFirst();
    }
    recent.addLast(window);
    double[] sizes = recent.stream().mapToDouble(Checks::mean).sorted().toArray();
    double largest =
        UNUSUAL * (Math.max(0, sizes[(sizes.length - 1) / 2]) + window.white()) - window.white();
    double slope = 0;
    double curve = 0;
    double white = 0;
    int count = 0;
    for (Checks checks : recent) {
      if (checks.mean() <= largest) {
        slope += checks.slope();
        curve += checks.curve();
        white += checks.white();
        count++;
      }
    }
    usual = new Checks(slope / count, curve / count, white / count);
  }

  /**
   * The variance of a usual mean. A swing leaks into the curve, the slope and the mean by steps of
   * about the same factor, so the mean's share follows from the other two. Slow noise, which fills
   * all three alike, then counts in full.
   */
  double variance(WindowMean window) {
    if (!isLearned()) {
      return MARGIN
          * (window.white() + Math.max(0, Math.max(usual.mean(), Checks.of(window).mean())) / 4);
    }
    double slope = Math.max(0, usual.slope());
    double leak =
        slope < usual.curve()
            ? Math.max(slope * slope / usual.curve(), usual.curve() / WindowMean.CURVE_LEAK)
            : slope;
    // Some of the swing may pass for white noise. But the mean is never noisier than its slope.
    double white = window.white() * Math.min(1, SLOPE_MARGIN * (1 + usual.slope() / usual.white()));
    return MARGIN * white + leak;
  }

  /** The variance that something unusual has added to this window's mean. */
  double knockVariance(WindowMean window) {
    if (recent.isEmpty()) {
      return 0;
    }
    // The first few windows may all have been quiet by chance.
    double room = 1 + (double) MIN_WINDOWS / (recent.size() * recent.size());
    double slope =
        window.slopeCheck() - room * UNUSUAL_SLOPE * (Math.max(0, usual.slope()) + window.white());
    double curve =
        window.curveCheck()
            - room * (UNUSUAL_CURVE * Math.max(0, usual.curve()) + UNUSUAL_SLOPE * window.white());
    return KNOCK_GAIN * (Math.max(0, slope) + Math.max(0, curve)) / 2;
  }

  void saveOrRestore(Snapshot snapshot) {
    snapshot.refill(recent, CHECKS);
    usual = snapshot.value(usual, CHECKS);
  }
}
