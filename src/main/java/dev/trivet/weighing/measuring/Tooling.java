package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;
import dev.trivet.weighing.Budget;
import dev.trivet.weighing.Point;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a chuck adds to every part that it turns: its own unbalance c, and the mass times its seat's
 * runout r. Both are vectors at the orientation 0.
 *
 * @param sigmaGmm the standard uncertainty of c + m · r, along either axis, at {@code massG}
 * @param massG the mass at which that is least
 * @param runoutSigmaMm that of r, by which it grows at other masses
 * @param seatingMm how much a part's seat in the chuck varies, along either axis
 * @param direction 1 if the chuck goes anticlockwise as the orientations' angles grow, or else -1
 */
@Internal
public record Tooling(
    Point unbalanceGmm,
    Point runoutMm,
    double sigmaGmm,
    double massG,
    double runoutSigmaMm,
    double seatingMm,
    double degreesOfFreedom,
    int direction) {
  /** For a station whose user has stated that it needs no index test. */
  public static final Tooling NEGLIGIBLE =
      new Tooling(Point.ORIGIN, Point.ORIGIN, 0, 0, 0, 0, Budget.EXACT, 1);

  /** What a station with markers and no index test says of itself. */
  public static final String NOT_IN_UNCERTAINTY =
      "Tooling is not in the uncertainty: a chuck's own unbalance and runout read as the part's,"
          + " and the station has had no index test.";

  /** The names of its two terms in a budget. */
  public static final List<String> TERMS = List.of("tooling", "chuck_seating");

  /** Follows from the figures, to the ten digits that a file keeps. Null where it is negligible. */
  public @Nullable String id() {
    return equals(NEGLIGIBLE)
        ? null
        : Words.digest(
            Stream.of(
                    unbalanceGmm.x(),
                    unbalanceGmm.y(),
                    runoutMm.x(),
                    runoutMm.y(),
                    sigmaGmm,
                    massG,
                    runoutSigmaMm,
                    seatingMm,
                    degreesOfFreedom,
                    (double) direction)
                .map(Words::plain)
                .collect(Collectors.joining(" ")));
  }

  /** What it adds to a part of this mass, at the orientation with this angle. */
  public Point vectorGmm(double partG, double turnDeg) {
    return unbalanceGmm.plus(runoutMm.times(partG)).turned(direction * Math.toRadians(turnDeg));
  }

  /** One estimate covers both terms, so they share its degrees of freedom. */
  public List<Budget.Term> terms(double partG) {
    double knownGmm = Math.hypot(sigmaGmm, (partG - massG) * runoutSigmaMm);
    double seatGmm = partG * seatingMm;
    double degreesPerGmm2 = degreesOfFreedom / (knownGmm * knownGmm + seatGmm * seatGmm);
    return List.of(
        new Budget.Term(TERMS.get(0), knownGmm, degreesPerGmm2 * knownGmm * knownGmm),
        new Budget.Term(TERMS.get(1), seatGmm, degreesPerGmm2 * seatGmm * seatGmm));
  }
}
