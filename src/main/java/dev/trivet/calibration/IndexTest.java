package dev.trivet.calibration;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.measuring.Tooling;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds a chuck's own unbalance c and its seat's runout r, as a balancing machine does. A piece of
 * mass m is measured, turned in the chuck by a known angle s, and measured again:
 *
 * <pre>measured(s) = rotate(piece, s) + c + m · r</pre>
 *
 * <p>Least squares gives c + m · r for each piece, and a line through those gives c and r. The
 * seating is the scatter at which the residuals equal their degrees of freedom.
 */
@Internal
public final class IndexTest {

  /**
   * That of two seatings 60 degrees apart. With less, the answer is over twice as uncertain as it
   * could be.
   */
  private static final double MIN_SPREAD = 0.249;

  /** Masses that differ by less cannot tell runout from unbalance. */
  private static final double MIN_MASS_RATIO = 1.2;

  /** Friction changes what one piece weighs by far less. */
  private static final double MAX_OWN_MASS_RATIO = 1.01;

  /** What one mass leaves open about the runout: that of an ordinary chuck. */
  private static final double ASSUMED_RUNOUT_MM = 0.01;

  /** No chuck seats a part this badly, so an angle is more likely wrong. */
  private static final double SUSPECT_SEATING_MM = 0.02;

  /**
   * One measurement, with no tooling taken off.
   *
   * @param seatDeg how far the piece was turned in the chuck, anticlockwise
   * @param vectorGmm at the orientation 0
   * @param sigmaGmm its standard uncertainty, along either axis
   * @param direction as for {@link Tooling}; 0 if the readings show no turn
   */
  public record Seat(
      String piece, double seatDeg, double massG, Point vectorGmm, double sigmaGmm, int direction) {
    /**
     * From the first orientation's vector and angle. A circle that noise could draw has no
     * direction.
     */
    public static Seat of(
        String piece,
        double seatDeg,
        double massG,
        Point firstGmm,
        double firstDeg,
        double sigmaGmm,
        int direction) {
      return new Seat(
          piece,
          seatDeg,
          massG,
          firstGmm.turned(-direction * Math.toRadians(firstDeg)),
          sigmaGmm,
          firstGmm.length() > 5 * sigmaGmm ? direction : 0);
    }
  }

  /**
   * What one piece's seatings show.
   *
   * @param toolingGmm c + m · r at its mass
   * @param weight over the variance of one seating, this is the inverse of that vector's
   */
  public record Piece(
      List<Seat> seats, double massG, Point ownGmm, Point toolingGmm, double weight) {
    static Piece of(List<Seat> seats) {
      int n = seats.size();
      List<Point> turns =
          seats.stream().map(seat -> Point.polar(1, Math.toRadians(seat.seatDeg()))).toList();
      Point meanTurn = Point.mean(turns);
      double spread = 1 - meanTurn.squared();
      String name =
          seats.get(0).piece().isEmpty()
              ? "the piece"
              : "the piece " + Words.quote(seats.get(0).piece());
      DoubleSummaryStatistics masses = seats.stream().mapToDouble(Seat::massG).summaryStatistics();
      if (masses.getMax() > MAX_OWN_MASS_RATIO * masses.getMin()) {
        throw new IllegalArgumentException(
            Words.format(
                "%s weighs from %s to %s g, so it is more than one: give each piece a name of its"
                    + " own",
                name, Words.digits(masses.getMin(), 5), Words.digits(masses.getMax(), 5)));
      }
      if (n < 2) {
        throw new IllegalArgumentException(
            name
                + " has one seating, and at least two are needed: turn it in the chuck by 180"
                + " degrees, and measure it again");
      }
      if (spread < MIN_SPREAD) {
        throw new IllegalArgumentException(
            name
                + " has its seatings too close together: spread them round the chuck, over 60"
                + " degrees at the least");
      }
      Point meanGmm = Point.mean(seats.stream().map(Seat::vectorGmm).toList());
      Point ownGmm =
          Point.mean(
                  seats.stream()
                      .map(
                          seat ->
                              seat.vectorGmm()
                                  .minus(meanGmm)
                                  .turned(-Math.toRadians(seat.seatDeg())))
                      .toList())
              .times(1 / spread);
      Point toolingGmm =
          meanGmm.minus(
              ownGmm.turned(Math.toRadians(meanTurn.angleDeg())).times(meanTurn.length()));
      return new Piece(seats, masses.getAverage(), ownGmm, toolingGmm, n * spread);
    }

    public Point residualGmm(Seat seat) {
      return seat.vectorGmm()
          .minus(toolingGmm)
          .minus(ownGmm.turned(Math.toRadians(seat.seatDeg())));
    }

    double squaresGmm2() {
      return seats.stream().mapToDouble(seat -> residualGmm(seat).squared()).sum();
    }

    double varianceGmm2(double seatingMm) {
      return seats.stream()
              .mapToDouble(seat -> seat.sigmaGmm() * seat.sigmaGmm())
              .average()
              .orElseThrow()
          + Math.pow(massG * seatingMm, 2);
    }
  }

  private final List<Piece> pieces;
  private final boolean separatesRunout;
  private final int direction;
  private final int degrees;
  private final Tooling tooling;

  /**
   * Fits the seatings.
   *
   * @throws IllegalArgumentException with a clause, if they cannot give the tooling
   */
  public IndexTest(List<Seat> seats) {
    pieces = piecesOf(seats);
    direction = Integer.signum(seats.stream().mapToInt(Seat::direction).sum());
    if (direction == 0) {
      throw new IllegalArgumentException(
          "the readings do not show the chuck turning one way: check the indexer, and use a piece"
              + " that is clearly unbalanced");
    }
    DoubleSummaryStatistics masses = pieces.stream().mapToDouble(Piece::massG).summaryStatistics();
    separatesRunout = masses.getMax() >= MIN_MASS_RATIO * masses.getMin();
    degrees = 2 * (seats.size() - pieces.size() - (separatesRunout ? 2 : 1));
    double seatingMm =
        degrees == 0 || chiSquared(0) <= degrees
            ? 0
            : new BrentSolver(1e-10).solve(500, mm -> chiSquared(mm) - degrees, 0, 1e4);
    tooling = fit(seatingMm);
    refuseMirrored(seats);
  }

  private static List<Piece> piecesOf(List<Seat> seats) {
    if (seats.isEmpty()) {
      throw new IllegalArgumentException("there are no seatings");
    }
    return seats.stream()
        .collect(Collectors.groupingBy(Seat::piece, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Piece::of)
        .toList();
  }

  /** The weighted line of c + m · r against the mass. */
  private Tooling fit(double seatingMm) {
    double weights = 0;
    double massG = 0;
    Point meanGmm = Point.ORIGIN;
    for (Piece piece : pieces) {
      double weight = piece.weight() / piece.varianceGmm2(seatingMm);
      weights += weight;
      massG += weight * piece.massG();
      meanGmm = meanGmm.plus(piece.toolingGmm().times(weight));
    }
    massG /= weights;
    meanGmm = meanGmm.times(1 / weights);
    double squaresG2 = 0;
    Point pull = Point.ORIGIN;
    for (Piece piece : pieces) {
      double weightG = (piece.massG() - massG) * piece.weight() / piece.varianceGmm2(seatingMm);
      squaresG2 += weightG * (piece.massG() - massG);
      pull = pull.plus(piece.toolingGmm().minus(meanGmm).times(weightG));
    }
    Point runoutMm = separatesRunout ? pull.times(1 / squaresG2) : Point.ORIGIN;
    return new Tooling(
        meanGmm.minus(runoutMm.times(massG)),
        runoutMm,
        1 / Math.sqrt(weights),
        massG,
        separatesRunout ? 1 / Math.sqrt(squaresG2) : ASSUMED_RUNOUT_MM,
        seatingMm,
        // With no seating found, the uncertainty is the measurements' own, each of which has about
        // four.
        seatingMm > 0
            ? degrees
            : 4.0 * pieces.stream().mapToInt(piece -> piece.seats().size()).sum(),
        direction);
  }

  private double chiSquared(double seatingMm) {
    Tooling line = fit(seatingMm);
    return pieces.stream()
        .mapToDouble(
            piece ->
                (piece.squaresGmm2()
                        + piece.weight()
                            * piece.toolingGmm().minus(line.vectorGmm(piece.massG(), 0)).squared())
                    / piece.varianceGmm2(seatingMm))
        .sum();
  }

  private void refuseMirrored(List<Seat> seats) {
    List<Piece> mirrored =
        piecesOf(
            seats.stream()
                .map(
                    seat ->
                        new Seat(
                            seat.piece(),
                            -seat.seatDeg(),
                            seat.massG(),
                            seat.vectorGmm(),
                            seat.sigmaGmm(),
                            seat.direction()))
                .toList());
    ToDoubleFunction<List<Piece>> misfit =
        some ->
            some.stream().mapToDouble(piece -> piece.squaresGmm2() / piece.varianceGmm2(0)).sum();
    // Five times the scatter that the readings or the other direction leave is no chance.
    if (misfit.applyAsDouble(pieces) > 25 * Math.max(degrees, misfit.applyAsDouble(mirrored))
        && degrees > 0) {
      throw new IllegalArgumentException(
          "the results go round the other way from the seat angles: give those anticlockwise, seen"
              + " from above, and check the scales' order");
    }
  }

  public Tooling tooling() {
    return tooling;
  }

  public List<Piece> pieces() {
    return pieces;
  }

  /** If not, the tooling's unbalance is c + m · r at the pieces' mass, and its runout is 0. */
  public boolean separatesRunout() {
    return separatesRunout;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!separatesRunout) {
      warnings.add(
          Words.format(
              "One mass cannot tell the chuck's unbalance from its runout, so the figure is both"
                  + " together at %s g. Parts of another mass get a wider uncertainty.",
              Words.digits(tooling.massG(), 4)));
    }
    if (degrees == 0) {
      warnings.add(
          "Two seatings cannot show how much a part's seat varies, so that is not in the"
              + " uncertainty. Use four or more.");
    }
    if (tooling.seatingMm() > SUSPECT_SEATING_MM) {
      warnings.add(
          "The seatings scatter more than a chuck should: check each seat angle, and clean the"
              + " seat.");
    }
    if (pieces.stream()
        .allMatch(
            piece ->
                piece.ownGmm().squared() * piece.weight()
                    < 9 * piece.varianceGmm2(tooling.seatingMm()))) {
      warnings.add(
          "Nothing changed with the seat angle. If the piece was not turned in the chuck, its"
              + " unbalance has been taken for the chuck's.");
    }
    return warnings;
  }
}
