package dev.trivet.json;

import dev.trivet.annotation.Internal;
import dev.trivet.calibration.IndexTest;
import dev.trivet.line.Result;
import dev.trivet.weighing.Measurement;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.measuring.Tooling;
import dev.trivet.weighing.measuring.UnbalanceVector;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Writes an index test, the tooling that it gives, and what a station and a result say of tooling.
 */
@Internal
public final class ToolingJson {
  private ToolingJson() {}

  /** The fields that a tooling file must have, and its id. */
  public static JsonObject of(Tooling tooling) {
    return new JsonObject()
        .put("id", tooling.id())
        .put("unbalance_x_gmm", ResultJson.number(tooling.unbalanceGmm().x()))
        .put("unbalance_y_gmm", ResultJson.number(tooling.unbalanceGmm().y()))
        .put("runout_x_mm", ResultJson.number(tooling.runoutMm().x()))
        .put("runout_y_mm", ResultJson.number(tooling.runoutMm().y()))
        .put("standard_gmm", ResultJson.number(tooling.sigmaGmm()))
        .put("mass_g", ResultJson.number(tooling.massG()))
        .put("runout_standard_mm", ResultJson.number(tooling.runoutSigmaMm()))
        .put("seating_mm", ResultJson.number(tooling.seatingMm()))
        .put("degrees_of_freedom", ResultJson.number(tooling.degreesOfFreedom()))
        .put("turns", tooling.direction() > 0 ? "anticlockwise" : "clockwise");
  }

  public static JsonObject of(IndexTest test, Instant time) {
    Tooling tooling = test.tooling();
    JsonArray rows = new JsonArray();
    for (IndexTest.Piece piece : test.pieces()) {
      for (IndexTest.Seat seat : piece.seats()) {
        rows.add(
            new JsonObject()
                .put("part", seat.piece())
                .put("seat_angle_deg", seat.seatDeg())
                .put("mass_g", ResultJson.number(seat.massG()))
                .put("x_gmm", ResultJson.number(seat.vectorGmm().x()))
                .put("y_gmm", ResultJson.number(seat.vectorGmm().y()))
                .put("residual_gmm", ResultJson.number(piece.residualGmm(seat).length())));
      }
    }
    return of(tooling)
        .put("unbalance_gmm", ResultJson.number(tooling.unbalanceGmm().length()))
        .put("angle_deg", ResultJson.angle(tooling.unbalanceGmm().angleDeg()))
        .put(
            "runout_mm",
            test.separatesRunout() ? ResultJson.number(tooling.runoutMm().length()) : null)
        .put(
            "runout_angle_deg",
            test.separatesRunout() ? ResultJson.angle(tooling.runoutMm().angleDeg()) : null)
        .put("time", ResultJson.time(time))
        .put("warnings", new JsonArray(test.warnings()))
        .put("rows", rows);
  }

  /** How a station deals with tooling, with a sentence if the user must be told. */
  public static JsonObject standing(WeighingSettings weighing, boolean byMarkers) {
    Tooling tooling = weighing.tooling();
    return new JsonObject()
        .put(
            "figure", tooling == null ? "none" : tooling.id() == null ? "negligible" : "index_test")
        .put("id", tooling == null ? null : tooling.id())
        .put("note", tooling == null && byMarkers ? Tooling.NOT_IN_UNCERTAINTY : null);
  }

  /** What was taken off a result. Null where tooling is no concern. */
  static @Nullable JsonObject of(Result result) {
    UnbalanceVector vector = result.measurement().map(Measurement::vector).orElse(null);
    if (vector == null || (vector.tooling() == null && !result.context().lacksTooling())) {
      return null;
    }
    boolean compensated = vector.tooling() != null;
    return new JsonObject()
        .put("id", vector.tooling())
        .put(
            "note",
            compensated
                ? "Compensated by the index test " + vector.tooling() + "."
                : Tooling.NOT_IN_UNCERTAINTY)
        .put("in_uncertainty", compensated)
        .put("x_gmm", compensated ? ResultJson.number(vector.toolingGmm().x()) : null)
        .put("y_gmm", compensated ? ResultJson.number(vector.toolingGmm().y()) : null);
  }

  /**
   * A seating of an index test, from a measured result. Any tooling that the station took off it is
   * put back.
   */
  public static IndexTest.Seat seat(JsonObject result, String piece, double seatDeg) {
    JsonObject vector = result.getJsonObject(ResultField.VECTOR.key());
    JsonObject tooling = result.getJsonObject(ResultField.TOOLING.key());
    Point gmm = new Point(vector.getDouble("x_gmm"), vector.getDouble("y_gmm"));
    double varianceGmm2 = (vector.getDouble("cov_xx_gmm2") + vector.getDouble("cov_yy_gmm2")) / 2;
    if (tooling != null && tooling.getString("id") != null) {
      gmm = gmm.plus(new Point(tooling.getDouble("x_gmm"), tooling.getDouble("y_gmm")));
      for (Object each : result.getJsonObject(ResultField.BUDGET.key()).getJsonArray("terms")) {
        JsonObject term = (JsonObject) each;
        varianceGmm2 -=
            Tooling.TERMS.contains(term.getString("source"))
                ? Math.pow(term.getDouble("standard_gmm"), 2)
                : 0;
      }
    }
    JsonArray orientations = result.getJsonArray(ResultField.ORIENTATIONS.key());
    double firstDeg = orientations.getJsonObject(0).getDouble("nominal_turn_deg");
    double direction = 0;
    for (int index = 1; index < orientations.size(); index++) {
      JsonObject from = orientations.getJsonObject(index - 1);
      JsonObject to = orientations.getJsonObject(index);
      direction +=
          new Point(from.getDouble("x_mm"), from.getDouble("y_mm"))
                  .cross(new Point(to.getDouble("x_mm"), to.getDouble("y_mm")))
              * Math.sin(
                  Math.toRadians(
                      to.getDouble("nominal_turn_deg") - from.getDouble("nominal_turn_deg")));
    }
    double sigmaGmm = Math.sqrt(Math.max(varianceGmm2, 1e-12));
    return IndexTest.Seat.of(
        piece,
        seatDeg,
        result.getDouble(ResultField.MASS_G.key()),
        gmm,
        firstDeg,
        sigmaGmm,
        (int) Math.signum(direction));
  }
}
