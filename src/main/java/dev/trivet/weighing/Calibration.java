package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Each scale's gain and the place of its leg. It maps a platform of any shape onto three ideal legs
 * that carry the same mass at the same place, so the rest of the maths knows only those.
 */
@Internal
public final class Calibration {
  public static final int MIN_SCALES = 3;
  public static final int MAX_SCALES = 4;

  /** Why a station with {@code calibration: pending} measures nothing. */
  public static final String PENDING = "The station is not calibrated yet.";

  /** One scale: the grams for one unit of its reading, and where its leg stands. */
  public record Scale(double gain, Point legMm) {}

  private final List<Scale> scales;
  private final double relativeSigma;
  private final double degreesOfFreedom;
  private final @Nullable Double repeatabilityG;
  private final @Nullable String id;
  private final Point centreMm;
  private final double radiusMm;

  /** For each scale, how its load is shared among the ideal legs. */
  private final List<double[]> shares;

  /**
   * Takes the figures of a fit.
   *
   * @param relativeSigma the standard uncertainty of an unbalance, as a share of it
   * @param repeatabilityG the scatter of one reading that the fit showed
   * @throws IllegalArgumentException with a clause, if no platform could stand on these legs
   */
  public Calibration(
      List<Scale> scales,
      double relativeSigma,
      double degreesOfFreedom,
      @Nullable Double repeatabilityG) {
    this(scales, relativeSigma, degreesOfFreedom, repeatabilityG, digest(scales));
  }

  private Calibration(
      List<Scale> scales,
      double relativeSigma,
      double degreesOfFreedom,
      @Nullable Double repeatabilityG,
      @Nullable String id) {
    if (scales.size() < MIN_SCALES || scales.size() > MAX_SCALES) {
      throw new IllegalArgumentException(
          "a platform has 3 or 4 scales, and this has " + scales.size());
    }
    this.scales = List.copyOf(scales);
    this.relativeSigma = relativeSigma;
    this.degreesOfFreedom = degreesOfFreedom;
    this.repeatabilityG = repeatabilityG;
    this.id = id;
    Point middleMm =
        scales.stream()
            .map(scale -> scale.legMm().times(weight(scale)))
            .reduce(Point.ORIGIN, Point::plus);
    Covariance spread = spreadAbout(middleMm);
    if (!(spread.smallestVariance() > 1e-6 * spread.largestVariance())) {
      throw new IllegalArgumentException(
          "the legs lie on one line, so they cannot carry a platform");
    }
    // An origin far from the middle, such as a plate's corner, cannot be the axis.
    centreMm = middleMm.squared() < spread.largestVariance() / 2 ? Point.ORIGIN : middleMm;
    // Ideal legs at this radius give a point the noise that the real ones do at their worst.
    radiusMm =
        WeighingSettings.checkedRadiusMm(Math.sqrt(2 * spreadAbout(centreMm).largestVariance()));
    Platform ideal = new Platform(radiusMm, 0, 0);
    shares = scales.stream().map(scale -> ideal.shares(scale.legMm().minus(centreMm))).toList();
  }

  /** Stands in until there is a calibration, so that the station can show its readings. */
  public static Calibration pending(int count) {
    return new Calibration(
        IntStream.range(0, count)
            .mapToObj(
                scale -> new Scale(1, Point.polar(100, Math.toRadians(360.0 * scale / count - 90))))
            .toList(),
        0,
        Budget.EXACT,
        null,
        null);
  }

  /** Follows from the gains and the legs alone. Null while the calibration is pending. */
  public @Nullable String id() {
    return id;
  }

  public List<Scale> scales() {
    return scales;
  }

  public double relativeSigma() {
    return relativeSigma;
  }

  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  public @Nullable Double repeatabilityG() {
    return repeatabilityG;
  }

  /** The ideal legs' centre, from which a result's offsets are reckoned. */
  public Point centreMm() {
    return centreMm;
  }

  public double radiusMm() {
    return radiusMm;
  }

  /** Every figure that gives a reading its meaning. */
  public List<Double> figures() {
    return figuresOf(scales);
  }

  private static List<Double> figuresOf(List<Scale> scales) {
    return scales.stream()
        .flatMap(scale -> Stream.of(scale.gain(), scale.legMm().x(), scale.legMm().y()))
        .toList();
  }

  /** The three ideal legs' loads, from each scale's reading times its gain. */
  public List<Double> onIdealLegs(List<Double> grams) {
    double[] loadsG = new double[3];
    for (int scale = 0; scale < scales.size(); scale++) {
      for (int leg = 0; leg < 3; leg++) {
        loadsG[leg] += grams.get(scale) * shares.get(scale)[leg];
      }
    }
    return List.of(loadsG[0], loadsG[1], loadsG[2]);
  }

  /** The reverse, for a simulator: each scale's grams, shared as by a stiff plate. */
  public double[] onRealLegs(double[] idealG) {
    RealMatrix toIdeal = MatrixUtils.createRealMatrix(shares.toArray(double[][]::new)).transpose();
    return new SingularValueDecomposition(toIdeal).getSolver().getInverse().operate(idealG);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Calibration that
        && scales.equals(that.scales)
        && relativeSigma == that.relativeSigma;
  }

  @Override
  public String toString() {
    return "Calibration[" + id + ", " + relativeSigma + ", " + repeatabilityG + "]";
  }

  @Override
  public int hashCode() {
    return scales.hashCode();
  }

  /** A scale's share of the noise, if all are equally noisy in their own unit. */
  private double weight(Scale scale) {
    return scale.gain()
        * scale.gain()
        / scales.stream().mapToDouble(each -> each.gain() * each.gain()).sum();
  }

  private Covariance spreadAbout(Point placeMm) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (Scale scale : scales) {
      Point arm = scale.legMm().minus(placeMm);
      xx += weight(scale) * arm.x() * arm.x();
      xy += weight(scale) * arm.x() * arm.y();
      yy += weight(scale) * arm.y() * arm.y();
    }
    return new Covariance(xx, xy, yy);
  }

  /** Ten digits, as a file keeps them, so that writing and reading it does not change the id. */
  private static String digest(List<Scale> scales) {
    return Words.digest(
        figuresOf(scales).stream().map(Words::plain).collect(Collectors.joining(" ")));
  }
}
