package dev.trivet.line.signal;

import dev.trivet.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The slow tail of the cells after a load is placed. One window cannot see it under the swing. But
 * a turn leaves the sum as it was, so the tail shows in how the sum changes from a part's first
 * orientation to its second. Vibration changes the sum too, but not the same way each time.
 */
final class Creep {
  /** Real cells' tails have 0.3 s. A longer one errs on the safe side. */
  static final double TIME_CONSTANT_S = 0.5;

  /** The cells' tails are taken to differ by up to this share; two real ones did by a seventh. */
  private static final double UNEQUAL_SHARE = 0.3;

  /** Windows that are closer together than this, or later, show too little of the tail. */
  private static final double MIN_DECAY = 0.1;

  /** Until it is learned, the tail may be a little more than those real cells showed. */
  private static final double UNKNOWN_SHARE = 0.02;

  private static final int PARTS_KEPT = 16;
  private static final int MIN_PARTS = 3;
  private static final double SIGNIFICANT_SIGMAS = 3;

  /** Each part's tail at the moment of placing, as a share of its load. */
  private final List<Double> shares = new ArrayList<>();

  private double share;
  private double firstG = Double.NaN;
  private double firstAgeS;

  double share() {
    return share;
  }

  /** The most that the sum may read so long after this load was lifted. */
  double boundG(double loadG, double ageS) {
    return (shares.size() < MIN_PARTS ? UNKNOWN_SHARE : 2 * share) * loadG * left(ageS);
  }

  void onPlacement() {
    firstG = Double.NaN;
    firstAgeS = 0;
  }

  /** Takes each mean of one load, this long after it was placed. */
  void learn(double loadG, double ageS) {
    if (firstAgeS == 0) {
      firstG = loadG;
      firstAgeS = ageS;
      return;
    }
    double decay = left(firstAgeS) - left(ageS);
    if (decay >= MIN_DECAY && !Double.isNaN(firstG)) {
      if (shares.size() == PARTS_KEPT) {
        shares.remove(0);
      }
      shares.add((firstG - loadG) / loadG / decay);
      double[] all = shares.stream().mapToDouble(each -> each).toArray();
      double median = StatUtils.percentile(all, 50);
      double deviation =
          StatUtils.percentile(
              Arrays.stream(all).map(each -> Math.abs(each - median)).toArray(), 50);
      // The standard error of a median is 1.86 median deviations over the root of the count.
      double sigma = 1.86 * deviation / Math.sqrt(Math.max(1, all.length - 2));
      share =
          all.length >= MIN_PARTS && Math.abs(median) > SIGNIFICANT_SIGMAS * sigma
              ? Math.abs(median)
              : 0;
    }
    firstG = Double.NaN;
  }

  /** The variance that the tail leaves in one cell's mean. */
  double variance(double loadG, double ageS) {
    return Math.pow(UNEQUAL_SHARE * share * loadG / 3 * left(ageS), 2) / 3;
  }

  private static double left(double ageS) {
    return Math.exp(-ageS / TIME_CONSTANT_S);
  }

  void saveOrRestore(Snapshot snapshot) {
    snapshot.refill(shares, Snapshot.NUMBER);
    share = snapshot.number(share);
    firstG = snapshot.number(firstG);
    firstAgeS = snapshot.number(firstAgeS);
  }
}
