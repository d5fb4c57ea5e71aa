package dev.trivet.config;

import static dev.trivet.config.Range.POSITIVE;

import dev.trivet.weighing.CorrectionMethod;
import dev.trivet.weighing.correction.Drill;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads how a part type can be corrected. */
final class CorrectionReader {
  private static final int MAX_POSITIONS = 360;
  private static final int MAX_WEIGHTS = 20;
  private static final Range DEGREES = new Range(-360, 360);

  private CorrectionReader() {}

  static @Nullable CorrectionMethod read(Setting type) {
    Setting given = type.get("correction");
    if (!given.isPresent()) {
      return null;
    }
    given.allowing(
        "action",
        "positions",
        "first-position-deg",
        "position-name",
        "weights-g",
        "weights-per-place",
        "max-mass-g",
        "drill",
        "max-places");
    if (!type.get("correction-radius-mm").isPresent()) {
      throw given.error("give the part type a correction-radius-mm as well");
    }
    Drill drill =
        given.get("drill").isPresent()
            ? drill(given.get("drill"), type.get("correction-radius-mm").number(POSITIVE))
            : null;
    List<Double> weightsG =
        given.get("weights-g").isPresent()
            ? numbers(given.get("weights-g"), POSITIVE, MAX_WEIGHTS)
            : List.of();
    boolean adds =
        (drill == null
                ? given.get("action").choice("add", "remove")
                : given.get("action").choice("remove"))
            .equals("add");
    if (drill != null) {
      LinkReader.refuse(given, "a drill", "weights-g", "max-mass-g");
    }
    if (weightsG.isEmpty()) {
      LinkReader.refuse(given, "a correction without weights-g", "weights-per-place");
    }
    List<Double> positionsDeg = positions(given);
    Setting name = given.get("position-name");
    if (name.isPresent() && name.text().length() > 32) {
      throw name.error("a name is up to 32 characters");
    }
    return new CorrectionMethod(
        adds,
        positionsDeg,
        name.isPresent() ? name.text() : "position",
        weightsG,
        given.get("weights-per-place").whole(new Range(1, 3), 1),
        given.get("max-mass-g").number(POSITIVE, Double.POSITIVE_INFINITY),
        drill,
        given
            .get("max-places")
            .whole(
                new Range(1, weightsG.isEmpty() ? CorrectionMethod.MAX_PLACES : 2),
                positionsDeg.isEmpty() && weightsG.isEmpty() ? 1 : 2));
  }

  private static List<Double> positions(Setting given) {
    Setting positions = given.get("positions");
    if (!positions.isPresent()) {
      LinkReader.refuse(
          given, "a correction without positions", "first-position-deg", "position-name");
      return List.of();
    }
    if (positions.isList()) {
      LinkReader.refuse(given, "a list of angles", "first-position-deg");
      List<Double> anglesDeg = numbers(positions, DEGREES, MAX_POSITIONS);
      if (anglesDeg.stream().map(angle -> (angle + 360) % 360).distinct().count()
          < anglesDeg.size()) {
        throw positions.error("two positions are at the same angle");
      }
      return anglesDeg;
    }
    int count = positions.whole(new Range(2, MAX_POSITIONS));
    double firstDeg = given.get("first-position-deg").number(DEGREES, 0);
    return IntStream.range(0, count).mapToObj(index -> firstDeg + 360.0 * index / count).toList();
  }

  private static Drill drill(Setting drill, double radiusMm) {
    drill.allowing("diameter-mm", "point-deg", "density-g-per-cm3", "max-depth-mm", "direction");
    boolean radial = drill.get("direction").choice("axial", "radial").equals("radial");
    double maxDepthMm = drill.get("max-depth-mm").number(new Range(0.001, 1000));
    if (radial && maxDepthMm >= radiusMm) {
      throw drill
          .get("max-depth-mm")
          .error("a radial hole must end before the axis, so keep this below correction-radius-mm");
    }
    return new Drill(
        drill.get("diameter-mm").number(new Range(0.01, 100)),
        drill.get("point-deg").number(new Range(30, 180), 118),
        drill.get("density-g-per-cm3").number(new Range(0.05, 25)),
        maxDepthMm,
        radial);
  }

  private static List<Double> numbers(Setting list, Range range, int most) {
    if (list.items().isEmpty() || list.items().size() > most) {
      throw list.error("give 1 to " + most + " values");
    }
    return list.items().stream().map(item -> item.number(range)).toList();
  }
}
