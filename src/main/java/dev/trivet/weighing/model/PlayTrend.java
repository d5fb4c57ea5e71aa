package dev.trivet.weighing.model;

import dev.trivet.state.Snapshot;
import dev.trivet.weighing.measuring.Significance;
import org.jspecify.annotations.Nullable;

/** Compares a station's play with what it was when it was first well known. */
final class PlayTrend {
  /** The noise of a point has doubled. */
  private static final double GROWN_VARIANCE_RATIO = 4;

  /** Lower, so that an estimate which hovers does not flap. */
  private static final double RECOVERED_VARIANCE_RATIO = 2.5;

  /** No adapter is worn that holds a part better than this. */
  private static final double NEGLIGIBLE_MM = 0.0005;

  private static final double MIN_DEGREES = 6;
  private static final double WELL_KNOWN_DEGREES = 50;

  private double usualMm;
  private double usualDegrees;
  private boolean grown;

  void update(SeatingEstimator fit, double readingMm2, double configuredMm) {
    double degrees = fit.degrees();
    if (degrees < MIN_DEGREES) {
      return;
    }
    double seatingMm = fit.seatingMm();
    double ratio =
        (seatingMm * seatingMm + readingMm2)
            / (Math.pow(Math.max(usualMm, configuredMm), 2) + readingMm2);
    boolean significant =
        usualDegrees > 0
            && Significance.ofVarianceRatio(ratio, degrees, usualDegrees) < Thresholds.REJECT;
    grown =
        seatingMm > NEGLIGIBLE_MM
            && (grown
                ? ratio > RECOVERED_VARIANCE_RATIO
                : ratio > GROWN_VARIANCE_RATIO && significant);
    boolean betterKnown = usualDegrees < Math.min(degrees, WELL_KNOWN_DEGREES);
    boolean repaired = degrees >= WELL_KNOWN_DEGREES && ratio < 1 / GROWN_VARIANCE_RATIO;
    if (!grown && (betterKnown || repaired)) {
      usualMm = seatingMm;
      usualDegrees = degrees;
    }
  }

  boolean hasGrown() {
    return grown;
  }

  @Nullable Double usualMm() {
    return usualDegrees == 0 ? null : usualMm;
  }

  void saveOrRestore(Snapshot snapshot) {
    usualMm = snapshot.number(usualMm);
    usualDegrees = snapshot.number(usualDegrees);
    grown = snapshot.flag(grown);
  }
}
