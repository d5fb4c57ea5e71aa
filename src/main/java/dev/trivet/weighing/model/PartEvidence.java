package dev.trivet.weighing.model;

import dev.trivet.text.Words;
import dev.trivet.weighing.Assessment;
import dev.trivet.weighing.Budget;
import dev.trivet.weighing.Method;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.ReasonCode;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.decision.Decision.Condition;
import dev.trivet.weighing.decision.Doubt;
import dev.trivet.weighing.measuring.LearnedAxis;
import dev.trivet.weighing.measuring.Seating;
import dev.trivet.weighing.measuring.Significance;
import dev.trivet.weighing.measuring.TurnFit;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Turns the hypothesis that holds for a part into its noise, its evidence and its doubts. */
final class PartEvidence {
  private static final String NOT_LEARNED =
      "The station has not learned yet how a part's seat varies, so play in the adapter is not in"
          + " the uncertainty. It learns that from its next parts.";

  private final PartPoints part;
  private final SeatingEstimator known;
  private final PointNoise noise;
  private final Noise own;
  private final TurnFit fit;

  /** {@code known} has the part in it, if that was accepted. */
  PartEvidence(PartPoints part, SeatingEstimator known, Noise own) {
    this.part = part;
    this.known = known;
    this.own = own;
    noise = known.noise();
    fit = noise.fit(part);
  }

  /** Runs of two parts would differ, and widen the uncertainty by as much. */
  static Assessment ofRepeats(Noise own, WeighingSettings settings, boolean turned) {
    Assessment runs =
        Assessment.of(own, Seating.given(settings))
            .showing(Condition.ONE_PART, true)
            .showing(Condition.TURNED, turned);
    return turned
        ? runs
        : runs.doubting(
            Doubt.warning(
                "A platform that is reseated has no axis, so measure a well-balanced part without"
                    + " repeats."));
  }

  /** {@code tried} is the axis that the part was tested against, if any. */
  Assessment assess(@Nullable Axis tried, boolean byMarkers) {
    Axis axis = part.isAccepted() ? known.filter().axis(part.axisNumber) : tried;
    Assessment assessment =
        byHypothesis(axis).showing(Condition.ONE_PART, part.hypothesis != Hypothesis.MIXED);
    if (part.turned || axis != null || byMarkers || !part.isAccepted()) {
      return assessment.showing(Condition.TURNED, part.turned || axis != null);
    }
    Doubt lacking = Condition.TURNED.lacking();
    double sharedMm = largestSharedMm();
    return Double.isInfinite(sharedMm)
        ? assessment
        : assessment
            .showing(Condition.TURNED, true)
            .doubting(
                new Doubt(lacking.code(), lacking.why(), Doubt.Effect.NO_PASS_QUIETLY, sharedMm));
  }

  /**
   * The largest eccentricity that the parts so far could share, if none was turned. A hand sets
   * each down a little differently, so the further out they lie, the more they scatter. They place
   * no axis.
   */
  private double largestSharedMm() {
    List<PartPoints> different = new ArrayList<>(List.of(part));
    for (PartPoints other : known.parts()) {
      if (other.axisNumber == part.axisNumber
          && different.stream()
              .allMatch(one -> Math.abs(one.massG - other.massG) > own.nearMassG())) {
        different.add(other);
      }
    }
    if (different.size() < 2) {
      return Double.POSITIVE_INFINITY;
    }
    Point middleMm = Point.mean(different.stream().map(one -> Point.mean(one.pointsMm)).toList());
    int degrees = 2 * (different.size() - 1);
    double squaresMm2 =
        different.stream().mapToDouble(one -> Math.pow(one.distanceMm(middleMm), 2)).sum();
    double leastChiSquared =
        new ChiSquaredDistribution(null, degrees).inverseCumulativeProbability(Thresholds.REJECT);
    double scatterMm =
        Math.sqrt(
            Math.max(squaresMm2, degrees * noise.readingMm2(part) / part.count())
                / leastChiSquared);
    return scatterMm
        / (Thresholds.LEAST_SPREAD_SHARE * Math.toRadians(noise.settings().turnSpreadDeg()));
  }

  private Assessment byHypothesis(@Nullable Axis axis) {
    Assessment pooled = Assessment.of(own, known.seating());
    return switch (part.hypothesis) {
      case USUAL, AXIS_STEPPED ->
          usual(
              known.isLearned() && (axis != null || part.turned) ? pooled : beforeLearning(), axis);
      case NOT_TURNED -> axis == null ? Assessment.of(own, byOwnShape()) : notTurned(pooled, axis);
      case MIXED ->
          axis == null
              ? pooled
              : pooled.doubting(
                  Doubt.invalid(
                      ReasonCode.MIXED_PARTS,
                      "The placements do not fit one part turning about the station's axis: one was"
                          + " missed, so that the next part's was taken for it, or the part was"
                          + " badly seated."));
      case BADLY_SEATED -> badlySeated(pooled, axis);
    };
  }

  /** Without a turn of its own, a part passes only if it would also from the axis. */
  private Assessment usual(Assessment assessment, @Nullable Axis axis) {
    if (part.turned || axis == null) {
      return assessment;
    }
    Axis seen = axis.seenFrom(part, noise.readingMm2(part));
    double unturnedMm =
        part.distanceMm(seen.placeMm())
            + 2 * Math.sqrt(axis.varianceMm2() + noise.wholePartMm2(part));
    return assessment.doubting(
        new Doubt(
            ReasonCode.NOT_TURNED,
            "The readings do not prove that the part was turned, and if it was not, it may be out"
                + " of limit. Measure it again.",
            Doubt.Effect.NO_PASS_QUIETLY,
            unturnedMm - fit.radiusMm()));
  }

  /** A configured seating is trusted. Otherwise the verdict must survive some play. */
  private Assessment beforeLearning() {
    Assessment assessment = Assessment.of(own, byOwnShape());
    if (noise.settings().seatingMm() > 0 || known.isLearned()) {
      return assessment;
    }
    double halfWidthMm =
        Math.min(
            Thresholds.FIRST_PART_PLAY_MM,
            Budget.student(2 * part.count() - 4) * Math.sqrt(noise.nominalMisfit(part).ratio()));
    return assessment.doubting(
        new Doubt(
            ReasonCode.SEATING_UNKNOWN,
            NOT_LEARNED,
            Doubt.Effect.SCATTER,
            halfWidthMm / Math.sqrt(part.count())));
  }

  /** The pooled seating, unless this part's shape plainly needs more. */
  private Seating byOwnShape() {
    double chance =
        Significance.ofChiSquared(fit.chiSquared(noise.pointMm2(part)), 2 * part.count() - 4);
    return chance >= Thresholds.SUSPECT
        ? known.seating()
        : ownSeating(noise.nominalMisfit(part).ratio());
  }

  /**
   * If its distance is negligible it is measured from the axis, with an interval that reaches 0.
   */
  private Assessment notTurned(Assessment pooled, Axis axis) {
    Axis seen = axis.seenFrom(part, noise.readingMm2(part));
    double distanceMm = part.distanceMm(seen.placeMm());
    String why =
        Words.format(
            "The part was not turned: every orientation reads alike, %s mm from the station's axis."
                + " Measure it again, turning it as told.",
            Words.digits(distanceMm, 2));
    return pooled
        .about(new LearnedAxis(seen.placeMm(), seen.varianceMm2() + distanceMm * distanceMm / 4))
        .doubting(new Doubt(ReasonCode.NOT_TURNED, why, Doubt.Effect.INVALID, distanceMm));
  }

  /** It is judged by the least noise that explains either its shape or its centre. */
  private Assessment badlySeated(Assessment pooled, @Nullable Axis axis) {
    if (axis == null || !new PartClassifier(part, known).hasSoundShape()) {
      // The circle method promises nothing about the turns, and has a test of its own.
      return noise.settings().method() == Method.CIRCLE && part.turned
          ? pooled
          : pooled.doubting(
              new Doubt(
                  ReasonCode.BAD_FIT,
                  "The readings fit the turns badly: the part slipped.",
                  Doubt.Effect.NO_PASS,
                  Double.POSITIVE_INFINITY));
    }
    Point shiftMm = fit.centreMm().minus(axis.placeMm());
    double explainingMm2 =
        Math.min(
            noise.nominalMisfit(part).ratio(),
            shiftMm.squared() / 2 / fit.centreScatter().meanVariance());
    String why =
        Words.format(
            "The circle's centre is %s mm from the station's axis: the part was badly seated or"
                + " swapped, or the platform moved. Measure it again.",
            Words.digits(shiftMm.length(), 2));
    double extraMm = StatUtils.max(part.radiiAboutMm(axis.placeMm())) - fit.radiusMm();
    return Assessment.of(own, ownSeating(explainingMm2))
        .doubting(new Doubt(ReasonCode.OFF_AXIS, why, Doubt.Effect.NO_PASS, extraMm));
  }

  private Seating ownSeating(double pointVarianceMm2) {
    double seatingMm = Math.sqrt(Math.max(0, pointVarianceMm2 - noise.readingMm2(part)));
    return new Seating(Math.max(known.seatingMm(), seatingMm), 2 * part.count() - 4);
  }
}
