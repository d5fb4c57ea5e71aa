package dev.trivet.config;

import dev.trivet.engineering.balancer.Balancer;
import dev.trivet.engineering.balancer.BalancerLimit;
import dev.trivet.engineering.balancer.PhysicalBalancer;
import dev.trivet.engineering.feedtable.FeedTable;
import dev.trivet.engineering.tolerance.Deviation;
import dev.trivet.engineering.tolerance.Feature;
import dev.trivet.engineering.tolerance.Variation;
import dev.trivet.text.Dimension;
import dev.trivet.weighing.Calibration;
import dev.trivet.weighing.Run;
import dev.trivet.weighing.measuring.Tooling;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Turns the engineering models that a configuration names into limits and budget terms. */
final class ModelReferences {
  private static final Range ANY = new Range(-1e9, 1e9);
  private static final double USUAL_MARGIN = 0.25;

  private final ConfigFolder folder;
  private final ModelFiles files;

  // Many stations may name one file.
  private final Map<Path, FeedTable> tables = new HashMap<>();
  private final Map<Path, ModelFiles.Part> drawings = new HashMap<>();
  private final Map<Path, Calibration> calibrations = new HashMap<>();
  private final Map<Path, Tooling> toolings = new HashMap<>();
  private final Map<List<Object>, Double> limits = new HashMap<>();

  ModelReferences(ConfigFolder folder, ModelFiles files) {
    this.folder = folder;
    this.files = files;
  }

  Calibration calibration(Setting file) {
    return calibrations.computeIfAbsent(
        folder.resolve(file), path -> files.calibration(path.toString()));
  }

  /** A file, or the word {@code negligible}. Null if the key is absent. */
  @Nullable Tooling tooling(Setting tooling) {
    if (!tooling.isPresent()) {
      return null;
    }
    return tooling.isWord() && tooling.keyword().equals("negligible")
        ? Tooling.NEGLIGIBLE
        : toolings.computeIfAbsent(folder.resolve(tooling), path -> files.tooling(path.toString()));
  }

  /** The service speed is the part type's, or else the model's. */
  double balancerLimitGmm(Setting balancer, Setting rpm) {
    balancer.allowing("model", "margin");
    PhysicalBalancer built = files.balancer(folder.resolve(balancer.get("model")).toString());
    Double usual = built.speedRadPerS();
    double radPerS =
        usual == null || rpm.isPresent()
            ? rpm.number(Range.POSITIVE) * Dimension.SPEED.sizeOf("rpm")
            : usual;
    ModelRanges.of(Balancer.Ratio.SPEED)
        .check(
            radPerS / built.naturalRadPerS(),
            balancer.place() + ": the speed over the natural frequency");
    double margin = balancer.get("margin").number(new Range(0, 0.95), USUAL_MARGIN);
    return limits.computeIfAbsent(
        List.of(built, radPerS, margin),
        key -> balancer.check(() -> BalancerLimit.gmm(built, radPerS, margin)));
  }

  /** The standard uncertainties of the centre of gravity that a station's table and adapter add. */
  Map<String, Double> termsMm(Setting station) {
    Map<String, Double> terms = new LinkedHashMap<>();
    if (station.get("table").isPresent()) {
      terms.put("table", tableMm(station.get("table")));
    }
    if (station.get("adapter").isPresent()) {
      terms.put("adapter", adapterMm(station.get("adapter")));
    }
    return Collections.unmodifiableMap(terms);
  }

  private double tableMm(Setting table) {
    table.allowing("model", "stops-mm", "height-mm");
    FeedTable model =
        tables.computeIfAbsent(
            folder.resolve(table.get("model")), path -> files.table(path.toString()));
    Setting stops = table.get("stops-mm");
    List<Double> stopsMm = stops.items().stream().map(stop -> stop.number(ANY)).toList();
    if (stopsMm.size() < 2 || stopsMm.size() > Run.MAX_ORIENTATIONS) {
      throw stops.error("give 2 to " + Run.MAX_ORIENTATIONS + " stops; a constant tilt cancels");
    }
    double heightMm = table.get("height-mm").number(Range.POSITIVE);
    return stops.check(() -> model.shiftSigmaMm(stopsMm, heightMm));
  }

  /** Nothing is known of one adapter but its drawing, so each zone is taken as evenly filled. */
  private double adapterMm(Setting adapter) {
    adapter.allowing("drawing", "seat", "seen-from", "height-mm");
    ModelFiles.Part part =
        drawings.computeIfAbsent(
            folder.resolve(adapter.get("drawing")), path -> files.drawing(path.toString()));
    Setting seat = adapter.get("seat");
    Feature cylinder = seat.check(() -> Variation.cylinder(part.drawing(), seat.text()));
    Setting datums = adapter.get("seen-from");
    List<String> names =
        datums.isPresent() ? datums.items().stream().map(Setting::text).toList() : List.of();
    Vector3D centre = new Vector3D(0, 0, adapter.get("height-mm").number(ANY, 0) / part.unitMm());
    return part.unitMm()
        * datums
            .check(() -> new Variation(part.drawing(), cylinder, centre, names))
            .of(Feature.Component.DX, Feature.Component.DY)
            .worstRms(Deviation.Scatter.UNIFORM);
  }
}
