package dev.trivet.weighing.model;

import dev.trivet.weighing.Audit;
import dev.trivet.weighing.Covariance;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.measuring.Significance;
import dev.trivet.weighing.measuring.Tooling;
import dev.trivet.weighing.measuring.TurnFit;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Tests one part against what was learned before it, and says which {@link Hypothesis} holds. */
final class PartClassifier {
  private final PartPoints part;
  private final PointNoise noise;
  private final double varianceMm2;
  private final TurnFit fit;

  PartClassifier(PartPoints part, SeatingEstimator known) {
    this.part = part;
    noise = known.noise();
    varianceMm2 = known.largestVarianceMm2(part);
    fit = part.fit(varianceMm2, noise.spreadRad());
  }

  /**
   * Classifies the part by itself. A step that takes several parts to show is a {@link
   * ChangePoint}.
   *
   * @param axis the one that turned parts have confirmed, if any
   * @param former the one from before the platform last moved, if any
   * @param stepExpected whether the platform may have been reseated since the last turned part
   * @param mayBeMixed whether only an axis could tell its placements from its neighbours'
   */
  Hypothesis classify(
      @Nullable Axis axis, @Nullable Axis former, boolean stepExpected, boolean mayBeMixed) {
    if (axis != null && fits(axis)) {
      return Hypothesis.USUAL;
    }
    if (!showsTurn() && axis == null) {
      return hasSoundShape() ? Hypothesis.USUAL : Hypothesis.NOT_TURNED;
    }
    boolean soundCircle = showsTurn() && hasSoundShape();
    if (axis != null && !soundCircle && isBunched(axis)) {
      return Hypothesis.NOT_TURNED;
    }
    if (mayBeMixed) {
      return axis == null && former != null && fits(former) ? Hypothesis.USUAL : Hypothesis.MIXED;
    }
    if (soundCircle && axis == null) {
      return Hypothesis.USUAL;
    }
    return soundCircle && stepExpected ? Hypothesis.AXIS_STEPPED : Hypothesis.BADLY_SEATED;
  }

  /**
   * What the part says of this axis. A wrong turn spoils a part's shape, and says nothing of it.
   */
  Audit audit(Axis axis) {
    if (part.isAccepted() && fits(axis)) {
      return chanceOfCentre(axis) < Thresholds.SUSPECT ? Audit.INCONCLUSIVE : Audit.AGREED;
    }
    // Parts that were placed once had the tooling taken off at an angle that it may not have had.
    Tooling tooling = noise.settings().tooling();
    boolean chuckStands =
        part.hypothesis == Hypothesis.NOT_TURNED && tooling != null && tooling.id() != null;
    return isOff(axis) || chuckStands ? Audit.DISAGREED : Audit.INCONCLUSIVE;
  }

  /** Whether a rejected part misses the axis in a way that no wrong turn can cause. */
  boolean isOff(Axis axis) {
    int degrees = part.count() - 1;
    Point placeMm = axis.seenFrom(part, noise.readingMm2(part)).placeMm();
    double squaresMm2 = degrees * StatUtils.variance(part.radiiAboutMm(placeMm));
    return part.hypothesis != Hypothesis.NOT_TURNED
        && (hasSoundShape()
            || Significance.ofChiSquared(squaresMm2 / varianceMm2, degrees) < Thresholds.SUSPECT);
  }

  boolean fits(Axis axis) {
    return hasSoundShape() && chanceOfCentre(axis) >= Thresholds.REJECT;
  }

  /**
   * A part that is put back not quite as it lay gives points in a line, which fit either direction
   * of turning alike. So the test is how much better one direction fits than the other. It is
   * two-sided, since noise can favour either. Taking one fit from the other makes it far stricter
   * than its level. It looks at the points before any tooling is taken off.
   */
  boolean showsTurn() {
    double roundMm =
        Math.sqrt(part.count()) * part.nominal.eccentricityMm().length()
            - Math.sqrt(part.nominal.squaresMm2() / (part.count() - 2));
    double chiSquared = Math.pow(Math.max(0, roundMm), 2) / varianceMm2;
    return 2 * Significance.ofChiSquared(chiSquared, 2) < Thresholds.REJECT;
  }

  boolean hasSoundShape() {
    return Significance.ofChiSquared(fit.chiSquared(varianceMm2), 2 * part.count() - 4)
        >= Thresholds.RETEST;
  }

  /** The chance that noise puts the centre as far as it is from this axis. */
  double chanceOfCentre(Axis given) {
    Axis axis = given.seenFrom(part, noise.readingMm2(part));
    double room = varianceMm2 / noise.pointMm2(part);
    double sharedMm2 =
        room * (axis.varianceMm2() + noise.wholePartMm2(part))
            + Math.pow(Thresholds.SPAN_MISMATCH * fit.radiusMm(), 2);
    Covariance covariance = fit.centreScatter().scaled(Math.sqrt(varianceMm2)).plus(sharedMm2);
    return Significance.ofChiSquared(
        covariance.chiSquared(fit.centreMm().minus(axis.placeMm())), 2);
  }

  private boolean isBunched(Axis axis) {
    double reachMm = StatUtils.max(part.radiiAboutMm(Point.mean(part.pointsMm)));
    return reachMm
        < (hasSoundShape() ? 1 : Thresholds.UNTURNED_SHARE) * part.distanceMm(axis.placeMm());
  }
}
