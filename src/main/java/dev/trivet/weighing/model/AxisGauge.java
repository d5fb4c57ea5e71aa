package dev.trivet.weighing.model;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Assessment;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.Platform;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.Run;
import dev.trivet.weighing.Specimen;
import dev.trivet.weighing.decision.Decision.Condition;
import dev.trivet.weighing.measuring.LearnedAxis;
import dev.trivet.weighing.measuring.Significance;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Judges fewer placements than a circle needs, by their distance from the learned axis. It holds
 * what the model knew when it was made, and teaches the model nothing.
 */
@Internal
public final class AxisGauge {
  private final SeatingEstimator known;
  private final PointNoise noise;
  private final Axis axis;
  private final int axisNumber;
  private final boolean stepExpected;
  private final Platform nominal;

  /**
   * What the axis may have moved by since it was last checked: an empty moment, and so many parts.
   */
  private Point emptyChangeGmm = Point.ORIGIN;

  private int partsSince;

  AxisGauge(SeatingEstimator known, Axis axis, int axisNumber, boolean stepExpected) {
    this.known = known;
    this.axis = axis;
    this.axisNumber = axisNumber;
    this.stepExpected = stepExpected;
    noise = known.noise();
    nominal = new Platform(noise.settings().radiusMm(), 0, 0);
  }

  /**
   * The same gauge, some time after the axis was last checked.
   *
   * @param emptyChangeG how each scale's empty reading has changed since. That may be noise, drift
   *     or a small bump, so it all counts as uncertainty.
   */
  public AxisGauge after(List<Double> emptyChangeG, int parts) {
    AxisGauge later = new AxisGauge(known, axis, axisNumber, stepExpected);
    later.emptyChangeGmm = nominal.momentGmm(emptyChangeG);
    later.partsSince = parts;
    return later;
  }

  /**
   * Whether the seating and the axis are known well enough to measure by, under a load like this.
   */
  public boolean canMeasure(double massG) {
    return !stepExpected
        && known.isLearned()
        && axis.parts() >= Thresholds.MIN_GAUGE_PARTS
        && known.parts().stream().mapToInt(PartPoints::count).sum() >= Thresholds.MIN_GAUGE_POINTS
        && known.parts().stream()
            .anyMatch(
                part ->
                    part.axisNumber == axisNumber
                        && Math.abs(massG - part.massG)
                            <= Thresholds.GAUGE_MASS_SHARE * part.massG);
  }

  /** How to weigh these placements, or null if they are not all at one distance from the axis. */
  public @Nullable Assessment assess(Specimen specimen, List<Double> zeroG) {
    Run run = specimen.runs().get(0);
    LearnedAxis learned = new LearnedAxis(placeMm(run, zeroG), axisMm2(specimen));
    return hasEqualRadii(pointsMm(run, zeroG), pointMm2(specimen) + axisMm2(specimen))
        ? Assessment.of(readingNoise(specimen), known.seating())
            .about(learned)
            .showing(Condition.ONE_PART, true)
            .showing(Condition.TURNED, true)
        : null;
  }

  /** Whether these placements could be one part, turned as told in either direction. */
  public boolean couldBeOnePart(Specimen specimen, List<Double> zeroG) {
    Run run = specimen.runs().get(0);
    List<Point> pointsMm = pointsMm(run, zeroG);
    double turnRad2 = Math.pow(noise.spreadRad(), 2) + angleVarianceRad2(specimen, pointsMm);
    double squares = Math.min(turnSquares(run, pointsMm, 1), turnSquares(run, pointsMm, -1));
    return couldBeOnePartAnyWayRound(specimen, zeroG)
        && Significance.ofChiSquared(squares / turnRad2, pointsMm.size() - 1) >= Thresholds.REJECT;
  }

  /** The same, whatever the turns were, and though the part may have been seated less well. */
  public boolean couldBeOnePartAnyWayRound(Specimen specimen, List<Double> zeroG) {
    List<Point> pointsMm = pointsMm(specimen.runs().get(0), zeroG);
    return hasEqualRadii(
        pointsMm, pointMm2(specimen) + axisMm2(specimen) + Math.pow(Thresholds.RESEATED_MM, 2));
  }

  /** Whether the heavy side of two placements surely points within this angle of the same way. */
  public boolean pointTheSameWay(Specimen two, List<Double> zeroG, double withinDeg) {
    List<Point> pointsMm = pointsMm(two.runs().get(0), zeroG);
    double apartDeg =
        Math.IEEEremainder(pointsMm.get(1).angleDeg() - pointsMm.get(0).angleDeg(), 360);
    return Math.abs(apartDeg) + 2 * Math.toDegrees(Math.sqrt(angleVarianceRad2(two, pointsMm)))
        < withinDeg;
  }

  /** Of the angle between two of the points. */
  private double angleVarianceRad2(Specimen specimen, List<Point> pointsMm) {
    return 2
        * (pointMm2(specimen) + axisMm2(specimen))
        / pointsMm.stream().mapToDouble(Point::squared).average().orElseThrow();
  }

  private static double turnSquares(Run run, List<Point> pointsMm, int direction) {
    double squares = 0;
    for (int j = 1; j < pointsMm.size(); j++) {
      double toldDeg =
          run.orientations().get(j).turnDeg() - run.orientations().get(j - 1).turnDeg();
      double seenDeg = pointsMm.get(j).angleDeg() - pointsMm.get(j - 1).angleDeg();
      squares +=
          Math.pow(Math.toRadians(Math.IEEEremainder(direction * seenDeg - toldDeg, 360)), 2);
    }
    return squares;
  }

  private boolean hasEqualRadii(List<Point> pointsMm, double pointMm2) {
    double varianceMm2 = StatUtils.variance(pointsMm.stream().mapToDouble(Point::length).toArray());
    return pointsMm.size() == 1
        || Significance.ofVarianceRatio(
                varianceMm2 / pointMm2, pointsMm.size() - 1, Math.max(1, known.degrees()))
            >= Thresholds.REJECT;
  }

  /** The first window after a placement may be noisier than the station's usual one. */
  private Noise readingNoise(Specimen specimen) {
    return noise.reading().withSigma(Math.max(noise.reading().sigmaG(), specimen.windowNoiseG()));
  }

  private double axisMm2(Specimen specimen) {
    return axis.varianceMm2()
        + noise.wanderMm2()
        + noise.driftShare() * pointMm2(specimen) * partsSince
        + emptyChangeGmm.times(1 / specimen.runs().get(0).massG()).squared();
  }

  private double pointMm2(Specimen specimen) {
    return noise.readingMm2(specimen.runs().get(0).massG(), Math.pow(specimen.settlingSigmaG(), 2))
        + noise.seatingMm2();
  }

  private List<Point> pointsMm(Run run, List<Double> zeroG) {
    Point placeMm = placeMm(run, zeroG);
    return run.orientations().stream()
        .map(readings -> nominal.centreOfGravity(readings).minus(placeMm))
        .toList();
  }

  /** The part's own zero is undone, so that its noise does not count. */
  private Point placeMm(Run run, List<Double> zeroG) {
    return axis.placeMm()
        .minus(nominal.momentGmm(zeroG).minus(axis.zeroGmm()).times(1 / run.massG()));
  }
}
