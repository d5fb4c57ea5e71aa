package dev.trivet.weighing.model;

import dev.trivet.weighing.measuring.Significance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part from which the recent ones stopped fitting the earlier ones.
 *
 * @param since the parts from that one on that a new estimate can be fitted to
 * @param isStep true if they agree with each other, so that the axis moved; false if play grew
 */
record ChangePoint(List<PartPoints> since, boolean isStep) {
  /**
   * A large step: the last parts were rejected, were seen to turn, and agree on another centre.
   *
   * @param parts all that are remembered, oldest first
   */
  static @Nullable ChangePoint ofRejected(
      List<PartPoints> parts, int axisNumber, SeatingEstimator known) {
    List<PartPoints> agreeing = new ArrayList<>();
    for (int i = parts.size() - 1; i >= 0; i--) {
      PartPoints part = parts.get(i);
      if (!part.turned) {
        // It speaks neither for a step nor against one, unless it lies on the old axis.
        if (agreeing.isEmpty() || (part.isAccepted() && known.filter().axis(axisNumber) != null)) {
          break;
        }
        continue;
      }
      PartClassifier test = new PartClassifier(part, known);
      Axis theirs = new AxisFilter(agreeing, known.noise(), true).axis(0);
      if (part.isAccepted()
          || part.axisNumber != axisNumber
          || !test.hasSoundShape()
          || (theirs != null && test.chanceOfCentre(theirs) < Thresholds.SUSPECT)) {
        break;
      }
      agreeing.add(0, part);
    }
    return agreeing.size() < 2 ? null : new ChangePoint(agreeing, true);
  }

  /** A small step, or more play: the likeliest start of a run that fits worse than the rest. */
  static @Nullable ChangePoint ofMisfit(
      List<PartPoints> parts, int axisNumber, SeatingEstimator known) {
    Axis axis = known.filter().axis(axisNumber);
    List<PartPoints> recent = new ArrayList<>();
    List<ChiSquared> misfits = new ArrayList<>();
    ChiSquared earlier = known.total();
    double lowestChance = Thresholds.REJECT;
    ChangePoint likeliest = null;
    for (int i = parts.size() - 1; i > 0 && recent.size() < Thresholds.MAX_CHANGED_PARTS; i--) {
      PartPoints part = parts.get(i);
      if (part.isAccepted()) {
        misfits.add(known.filter().misfit(known.parts().indexOf(part)));
        earlier = earlier.minus(misfits.get(misfits.size() - 1));
      } else if (part.axisNumber == axisNumber
          && (axis == null ? part.turned : new PartClassifier(part, known).isOff(axis))) {
        misfits.add(new ChiSquared(Double.POSITIVE_INFINITY, 2));
      } else {
        continue;
      }
      recent.add(0, part);
      double scale =
          earlier.degrees() < Thresholds.MIN_EARLIER_DEGREES
              ? 1
              : Math.max(earlier.ratio(), known.floorShare());
      double chance =
          recent.size() < Thresholds.MIN_CHANGED_PARTS ? 1 : chance(misfits, earlier, scale);
      if (chance < lowestChance) {
        lowestChance = chance;
        likeliest = new ChangePoint(List.copyOf(recent), agree(recent, scale, known));
      }
    }
    return likeliest;
  }

  /**
   * {@code scale} is the earlier parts' variance, as a share of the one that all the parts gave.
   */
  private static double chance(List<ChiSquared> misfits, ChiSquared earlier, double scale) {
    double chiSquared = 0;
    double degrees = 0;
    int rejected = 0;
    for (ChiSquared misfit : misfits) {
      // A single rejected part is an outlier, so it does not count towards a change.
      if (Double.isFinite(misfit.chiSquared()) || ++rejected > 1) {
        chiSquared +=
            Math.min(misfit.chiSquared() / scale, Thresholds.MAX_MISFIT_RATIO * misfit.degrees());
        degrees += misfit.degrees();
      }
    }
    if (chiSquared <= 2 * degrees) {
      return 1;
    }
    return earlier.degrees() < Thresholds.MIN_EARLIER_DEGREES
            || rejected >= Thresholds.MIN_CHANGED_PARTS
        ? Significance.ofChiSquared(chiSquared, degrees)
        : Significance.ofVarianceRatio(chiSquared / degrees, degrees, earlier.degrees());
  }

  private static boolean agree(List<PartPoints> recent, double scale, SeatingEstimator known) {
    AxisFilter among = new AxisFilter(recent, known.noise(), true);
    return recent.stream().filter(part -> part.turned).count() >= 2
        && recent.stream()
            .allMatch(
                part ->
                    part.axisNumber == recent.get(0).axisNumber
                        && (part.isAccepted()
                            || (part.turned && new PartClassifier(part, known).hasSoundShape())))
        && Significance.ofChiSquared(among.total().chiSquared() / scale, among.total().degrees())
            > Thresholds.SUSPECT;
  }
}
