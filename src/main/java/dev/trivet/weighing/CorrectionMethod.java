package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.correction.Drill;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What can be done to a kind of part.
 *
 * @param adds whether mass is added, rather than removed
 * @param positionsDeg the only places, as the part lies first; empty if any angle will do
 * @param positionName what the plant calls one, such as "blade"
 * @param weightsG the stock; empty for any mass
 * @param weightsPerPlace how many of the stock fit in one place
 * @param maxMassG the most for one place
 * @param maxPlaces in how many places one part may be corrected
 */
@Internal
public record CorrectionMethod(
    boolean adds,
    List<Double> positionsDeg,
    String positionName,
    List<Double> weightsG,
    int weightsPerPlace,
    double maxMassG,
    @Nullable Drill drill,
    int maxPlaces) {
  /** As many as a PLC has registers for. */
  public static final int MAX_PLACES = 4;

  public String action() {
    return drill != null ? "drill" : adds ? "add" : "remove";
  }
}
