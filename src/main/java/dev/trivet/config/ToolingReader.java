package dev.trivet.config;

import dev.trivet.weighing.Point;
import dev.trivet.weighing.measuring.Tooling;

/** Reads the file that {@code trivet tooling --write} makes. */
final class ToolingReader {
  private static final Range ANY = new Range(-1e9, 1e9);
  private static final Range SIZE = new Range(0, 1e9);

  private ToolingReader() {}

  static Tooling read(Setting file) {
    if (!file.isMapping() || !file.get("unbalance_x_gmm").isPresent()) {
      throw file.error(
          "this is not a tooling file, since it has no 'unbalance_x_gmm'; make one with 'trivet"
              + " tooling FILE --write OUT'");
    }
    file.allowing(
        "id",
        "unbalance_x_gmm",
        "unbalance_y_gmm",
        "runout_x_mm",
        "runout_y_mm",
        "standard_gmm",
        "mass_g",
        "runout_standard_mm",
        "seating_mm",
        "degrees_of_freedom",
        "turns",
        "unbalance_gmm",
        "angle_deg",
        "runout_mm",
        "runout_angle_deg",
        "time",
        "warnings",
        "rows");
    Tooling tooling =
        new Tooling(
            new Point(
                file.get("unbalance_x_gmm").number(ANY), file.get("unbalance_y_gmm").number(ANY)),
            new Point(file.get("runout_x_mm").number(ANY), file.get("runout_y_mm").number(ANY)),
            file.get("standard_gmm").number(new Range(1e-15, 1e9)),
            file.get("mass_g").number(SIZE),
            file.get("runout_standard_mm").number(SIZE),
            file.get("seating_mm").number(SIZE),
            file.get("degrees_of_freedom").number(new Range(1, 1e9)),
            file.get("turns").choice("anticlockwise", "clockwise").equals("clockwise") ? -1 : 1);
    if (file.get("id").isPresent() && !file.get("id").text().equals(tooling.id())) {
      throw file.get("id")
          .error(
              "the figures have changed since this file was written; repeat the index test, or"
                  + " remove the id if the change is meant");
    }
    return tooling;
  }
}
