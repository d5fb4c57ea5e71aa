package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;
import dev.trivet.weighing.Covariance;
import dev.trivet.weighing.Method;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.Orientation;
import dev.trivet.weighing.Platform;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.ReasonCode;
import dev.trivet.weighing.Run;
import dev.trivet.weighing.SolvedRun;
import dev.trivet.weighing.Specimen;
import dev.trivet.weighing.WeighingSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Solves one run for the fixture. It fits the circle, moves legs 2 and 3 until its centre is on the
 * origin, and fits again. Fitting the legs' angles directly could collapse them onto one point.
 */
@Internal
public final class RunSolver {
  /** No platform is this far out; a scale is not carrying its leg. */
  private static final double IMPOSSIBLE_LEG_ERROR_DEG = 15;

  private static final double DISTINCT_TURN_DEG = 10;
  private static final double CENTRED_MM = 1e-9;
  private static final int MAX_PASSES = 8;

  /** Noise below this share of the radius is raised to it, to keep the fit well scaled. */
  private static final double MIN_RELATIVE_NOISE = 1e-4;

  private final WeighingSettings settings;

  public RunSolver(WeighingSettings settings) {
    this.settings = settings;
  }

  public List<SolvedRun> solve(Specimen specimen, Noise noise, Seating seating)
      throws UnmeasurableException {
    List<SolvedRun> solved = new ArrayList<>();
    for (Run run : specimen.runs()) {
      try {
        solved.add(solve(run, noise, seating));
      } catch (UnmeasurableException unmeasurable) {
        throw specimen.runs().size() == 1
            ? unmeasurable
            : new UnmeasurableException(
                unmeasurable.code(), "Run " + (solved.size() + 1) + ": " + unmeasurable.reason());
      }
    }
    return List.copyOf(solved);
  }

  private SolvedRun solve(Run run, Noise noise, Seating seating) throws UnmeasurableException {
    checkTurns(run);
    checkLoads(run, noise);
    double sigmaMm = Math.hypot(readingSigmaMm(run.massG(), noise), seating.sigmaMm());
    Noise known = seating.limit(noise);
    Platform platform = settings.platform();
    FittedCircle circle = fit(run, platform, sigmaMm, known);
    Point offsetMm = circle.centreMm();
    for (int pass = 0; pass < MAX_PASSES && circle.centreMm().length() > CENTRED_MM; pass++) {
      platform = centred(platform, circle.centreMm(), offsetMm);
      circle = fit(run, platform, sigmaMm, known);
    }
    return new SolvedRun(
        run.massG(),
        platform,
        offsetMm,
        points(run, platform),
        circle.turnsDeg(),
        circle.eccentricityMm(),
        circle.covariance(),
        sigmaMm);
  }

  /** The radius is the mean distance from the axis, whatever the turns were. */
  SolvedRun solveAbout(LearnedAxis axis, Run run, Noise noise, Seating seating)
      throws UnmeasurableException {
    checkLoads(run, noise);
    double sigmaMm = Math.hypot(readingSigmaMm(run.massG(), noise), seating.sigmaMm());
    Platform platform = centred(settings.platform(), axis.placeMm(), axis.placeMm());
    List<Point> points = points(run, platform);
    double radiusMm = points.stream().mapToDouble(Point::length).average().orElseThrow();
    double firstDeg = points.get(0).angleDeg();
    return new SolvedRun(
        run.massG(),
        platform,
        axis.placeMm(),
        points,
        seenTurnsDeg(run, points),
        Point.polar(radiusMm, Math.toRadians(firstDeg)),
        Covariance.aligned(
            Math.hypot(sigmaMm / Math.sqrt(points.size()), axisSigmaMm(axis, points)),
            Math.sqrt(sigmaMm * sigmaMm + axis.varianceMm2()),
            firstDeg),
        sigmaMm);
  }

  /** What the axis's own error does to the mean radius. Points on opposite sides cancel it. */
  static double axisSigmaMm(LearnedAxis axis, List<Point> pointsMm) {
    List<Point> directions =
        pointsMm.stream().map(point -> Point.polar(1, Math.toRadians(point.angleDeg()))).toList();
    return Math.sqrt(axis.varianceMm2()) * Point.mean(directions).length();
  }

  /** Each turn as the points show it, in the direction that comes nearer to the nominal ones. */
  private static List<Double> seenTurnsDeg(Run run, List<Point> points) {
    List<Double> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int direction : new int[] {1, -1}) {
      List<Double> turnsDeg = new ArrayList<>();
      double squares = 0;
      for (int j = 0; j < points.size(); j++) {
        double nominalDeg = run.orientations().get(j).turnDeg();
        double seenDeg =
            run.orientations().get(0).turnDeg()
                + direction * (points.get(j).angleDeg() - points.get(0).angleDeg());
        double offDeg = Math.IEEEremainder(seenDeg - nominalDeg, 360);
        turnsDeg.add(nominalDeg + offDeg);
        squares += offDeg * offDeg;
      }
      if (squares < least) {
        least = squares;
        best = turnsDeg;
      }
    }
    return best;
  }

  private static Platform centred(Platform platform, Point centreMm, Point offsetMm)
      throws UnmeasurableException {
    Platform centred = platform.centredOn(centreMm);
    if (centred == null || centred.largestErrorDeg() > IMPOSSIBLE_LEG_ERROR_DEG) {
      throw new UnmeasurableException(
          ReasonCode.IMPLAUSIBLE_LOAD,
          Words.format(
              "The load turns about a point %s mm from the platform's centre, more than a fixture"
                  + " error can be: check that each leg stands on its scale, and the zeros.",
              Words.digits(offsetMm.length(), 3)));
    }
    return centred;
  }

  /** How far reading noise moves a point along either axis: the legs' x² sum to 1.5 R². */
  double readingSigmaMm(double massG, Noise noise) {
    return noise.sigmaG() * settings.radiusMm() * Math.sqrt(1.5) / massG;
  }

  private FittedCircle fit(Run run, Platform platform, double sigmaMm, Noise noise)
      throws UnmeasurableException {
    List<Point> points = points(run, platform);
    if (settings.method() == Method.CIRCLE) {
      return CircleFit.fit(points, sigmaMm);
    }
    List<Double> toldDeg = run.orientations().stream().map(Orientation::turnDeg).toList();
    NominalFit start = NominalFit.of(points, toldDeg);
    double unitMm = Math.max(sigmaMm, MIN_RELATIVE_NOISE * start.eccentricityMm().length());
    TurnFit fit = TurnFit.of(points, start, unitMm, Math.toRadians(settings.turnSpreadDeg()));
    double largestMm2 = unitMm * unitMm * Significance.varianceFactor(noise.degreesOfFreedom());
    if (Significance.ofChiSquared(fit.chiSquared(largestMm2), 2 * points.size() - 4)
        < Significance.FALSE_REJECTION) {
      throw new UnmeasurableException(
          ReasonCode.BAD_FIT,
          Words.format(
              "The readings do not fit a part turned to %s degrees: it was not turned, it slipped,"
                  + " or they come from different parts.",
              toldDeg.stream().map(deg -> Words.digits(deg, 4)).collect(Collectors.joining(", "))));
    }
    List<Double> turnsDeg = new ArrayList<>();
    for (int j = 0; j < points.size(); j++) {
      double slipDeg = Math.toDegrees(fit.slipsRad().get(j) - fit.slipsRad().get(0));
      turnsDeg.add(toldDeg.get(j) + start.direction() * slipDeg);
    }
    return new FittedCircle(
        fit.centreMm(),
        fit.eccentricityMm(),
        fit.eccentricityCovariance().scaled(unitMm),
        turnsDeg);
  }

  private static List<Point> points(Run run, Platform platform) {
    return run.orientations().stream().map(platform::centreOfGravity).toList();
  }

  /** Whether a circle may be fitted to this run. */
  public static boolean isUsable(Run run, Noise noise) {
    try {
      checkTurns(run);
      checkLoads(run, noise);
      return true;
    } catch (UnmeasurableException unusable) {
      return false;
    }
  }

  private static void checkTurns(Run run) throws UnmeasurableException {
    int count = run.orientations().size();
    if (distinctTurns(run) < Run.MIN_ORIENTATIONS) {
      throw new UnmeasurableException(
          ReasonCode.INCOMPLETE,
          count < Run.MIN_ORIENTATIONS
              ? "The part has " + Words.count(count, "orientation") + ", and at least 3 are needed."
              : "The orientations are at fewer than 3 different angles.");
    }
  }

  private static void checkLoads(Run run, Noise noise) throws UnmeasurableException {
    if (run.orientations().stream().anyMatch(o -> !(o.massG() > 5 * noise.sumSigmaG()))) {
      throw new UnmeasurableException(
          ReasonCode.IMPLAUSIBLE_LOAD,
          Words.format(
              "The readings, in steps of %s g, show no load on the platform.",
              Words.plain(noise.stepG())));
    }
    if (!noise.explainsMassesOf(run)) {
      throw new UnmeasurableException(
          ReasonCode.MASS_CHANGED,
          Words.format(
                  "The mass changed by %s between orientations, more than noise explains: the part"
                      + " was changed or touched, or there is a draught.",
                  Words.milligrams(run.massRangeG()))
              + noise.hintOnRepeatability(run.massRangeG(), run.massG()));
    }
  }

  private static int distinctTurns(Run run) {
    double apartDeg = Math.min(DISTINCT_TURN_DEG, 180.0 / run.orientations().size());
    List<Double> distinct = new ArrayList<>();
    for (Orientation orientation : run.orientations()) {
      double deg = orientation.turnDeg();
      if (distinct.stream().allMatch(d -> Math.abs(Math.IEEEremainder(d - deg, 360)) >= apartDeg)) {
        distinct.add(deg);
      }
    }
    return distinct.size();
  }
}
