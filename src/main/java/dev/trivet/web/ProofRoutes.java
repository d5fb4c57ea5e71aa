package dev.trivet.web;

import dev.trivet.calibration.CalibrationFit;
import dev.trivet.calibration.IndexTest;
import dev.trivet.calibration.Proof;
import dev.trivet.engine.StationVerticle;
import dev.trivet.files.BadInput;
import dev.trivet.files.KnownLoadsFile;
import dev.trivet.files.ProofFile;
import dev.trivet.files.ReadOptions;
import dev.trivet.files.UserFile;
import dev.trivet.json.CalibrationJson;
import dev.trivet.json.ResultField;
import dev.trivet.json.ToolingJson;
import dev.trivet.line.Purpose;
import dev.trivet.line.StationSettings;
import dev.trivet.report.PrintedReport;
import dev.trivet.report.StationReports;
import dev.trivet.store.Amendments;
import dev.trivet.store.LogEntry;
import dev.trivet.store.Store;
import dev.trivet.text.Words;
import dev.trivet.weighing.Limit;
import dev.trivet.weighing.Point;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes that calibrate, prove and index-test a station, and that read the log in which it
 * keeps the record.
 */
final class ProofRoutes {
  private static final int MAX_FILE_BYTES = 1 << 20;

  private final Store store;
  private final StationRoutes stations;

  ProofRoutes(Store store, StationRoutes stations) {
    this.store = store;
    this.stations = stations;
  }

  void addTo(Router router) {
    EntranceRoutes.post(
        router, "/api/stations/:station/calibrations", MAX_FILE_BYTES, this::calibrate);
    EntranceRoutes.post(router, "/api/stations/:station/proofs", MAX_FILE_BYTES, this::prove);
    EntranceRoutes.post(router, "/api/stations/:station/toolings", MAX_FILE_BYTES, this::indexTest);
    router.get("/api/log/:id/report").handler(this::report);
  }

  private void calibrate(RoutingContext request) {
    StationSettings station = stations.station(request).settings();
    Replies.fromWorker(
        request,
        () -> {
          List<String> notices = new ArrayList<>();
          CalibrationFit fit = read(request, notices, KnownLoadsFile::fit);
          if (fit.calibration().scales().size() != station.platformScales()) {
            throw new RefusedRequestException(
                400,
                "the rows are of "
                    + fit.calibration().scales().size()
                    + " scales, and the station has "
                    + station.platformScales());
          }
          JsonObject json = CalibrationJson.of(fit, Instant.now());
          json.put("warnings", Stream.concat(notices.stream(), fit.warnings().stream()).toList());
          return LogWriter.write(
                  store,
                  LogEntry.of(
                      LogEntry.Kind.CALIBRATION,
                      station.name(),
                      null,
                      "Calibration " + fit.calibration().id() + " was made.",
                      json))
              .encode();
        });
  }

  private void prove(RoutingContext request) {
    StationVerticle station = stations.station(request);
    QueryString query = new QueryString(request, List.of("test_g", "radius_mm"));
    double testGmm = query.positive("test_g") * query.positive("radius_mm");
    Buffer body = request.body().buffer();
    Replies.fromWorker(
        request,
        () -> {
          Proof proof =
              isJson(body)
                  ? ofResults(MarkerRequest.object(body), station.settings(), testGmm)
                  : read(
                      request,
                      new ArrayList<>(),
                      file -> ProofFile.judge(file, station.settings(), testGmm));
          JsonObject json = CalibrationJson.of(proof, station.settings(), Instant.now());
          JsonObject entry =
              LogWriter.write(
                  store,
                  LogEntry.of(
                      LogEntry.Kind.PROOF,
                      station.settings().name(),
                      null,
                      proof.passed()
                          ? "The station passed a proof."
                          : "The station failed a proof. " + String.join(" ", proof.faults()),
                      json));
          station.onProof(entry);
          return entry.encode();
        });
  }

  private void indexTest(RoutingContext request) {
    StationSettings station = stations.station(request).settings();
    Buffer body = request.body().buffer();
    Replies.fromWorker(
        request,
        () -> {
          IndexTest test =
              isJson(body)
                  ? indexTestOf(MarkerRequest.object(body), station)
                  : read(request, new ArrayList<>(), file -> ProofFile.indexTest(file, station));
          return LogWriter.write(
                  store,
                  LogEntry.of(
                      LogEntry.Kind.TOOLING,
                      station.name(),
                      null,
                      "Index test " + test.tooling().id() + " was made.",
                      ToolingJson.of(test, Instant.now())))
              .encode();
        });
  }

  private static boolean isJson(@Nullable Buffer body) {
    return body != null && body.toString().stripLeading().startsWith("{");
  }

  /** The entries of a list such as "positions", each with a result's id and an angle. */
  private static List<JsonObject> entries(JsonObject body, String noun, String angleKey) {
    if (!(body.getValue(noun + "s") instanceof JsonArray listed)
        || listed.size() > Proof.MAX_POSITIONS) {
      throw new RefusedRequestException(
          400, "give '" + noun + "s', a list of up to " + Proof.MAX_POSITIONS);
    }
    List<JsonObject> entries = new ArrayList<>();
    for (Object each : listed) {
      if (!(each instanceof JsonObject at
          && at.getValue("result") instanceof String
          && at.getValue(angleKey) instanceof Number degrees
          && Math.abs(degrees.doubleValue()) <= 360)) {
        throw new RefusedRequestException(
            400,
            Words.format(
                "each %s needs the id of its 'result', and a '%s' up to 360", noun, angleKey));
      }
      entries.add(at);
    }
    return entries;
  }

  private IndexTest indexTestOf(JsonObject body, StationSettings station) {
    List<IndexTest.Seat> seats = new ArrayList<>();
    for (JsonObject at : entries(body, "seating", "seat_angle_deg")) {
      seats.add(
          ToolingJson.seat(
              measuredFor(Purpose.TOOLING, at.getString("result"), station),
              MarkerRequest.text(at, "piece"),
              at.getDouble("seat_angle_deg")));
    }
    return RefusedRequestException.unless(() -> new IndexTest(seats));
  }

  /**
   * The figures come from the store, so a proof rests on what this station measured as it is now.
   */
  private Proof ofResults(JsonObject body, StationSettings station, double testGmm) {
    List<Proof.Position> positions = new ArrayList<>();
    Double limitGmm = null;
    for (JsonObject at : entries(body, "position", "test_angle_deg")) {
      JsonObject result = measuredFor(Purpose.PROVING, at.getString("result"), station);
      JsonObject vector = result.getJsonObject(ResultField.VECTOR.key());
      positions.add(
          new Proof.Position(
              at.getDouble("test_angle_deg"),
              new Point(vector.getDouble("x_gmm"), vector.getDouble("y_gmm")),
              result.getDouble(ResultField.UNCERTAINTY_GMM.key())));
      Limit limit =
          station
              .partTypes()
              .getOrDefault(ResultField.PART_TYPE.textIn(result), station.partType())
              .limit();
      limitGmm = limit == null ? null : limit.gmm(result.getDouble(ResultField.MASS_G.key()));
    }
    Double judgedBy = limitGmm;
    return RefusedRequestException.unless(
        () -> new Proof(positions, testGmm, judgedBy, station.weighing()));
  }

  private JsonObject measuredFor(Purpose purpose, String id, StationSettings station) {
    JsonObject result = store.queries().resultInFull(id);
    if (result == null
        || !ResultField.STATION.textIn(result).equals(station.name())
        || !Words.label(purpose).equals(ResultField.PURPOSE.textIn(result))
        || result.getJsonObject(ResultField.VECTOR.key()) == null) {
      throw new RefusedRequestException(
          400,
          "the result "
              + Words.quote(id)
              + " is not one that this station measured for "
              + Words.label(purpose));
    }
    if (result.containsKey(Amendments.VOIDED)) {
      throw new RefusedRequestException(409, "the result " + Words.quote(id) + " is void");
    }
    if (!CalibrationJson.geometry(station)
        .equals(result.getJsonObject("settings").getString("geometry"))) {
      throw new RefusedRequestException(
          409,
          "the result "
              + Words.quote(id)
              + " was measured with another calibration, radius or span");
    }
    return result;
  }

  private void report(RoutingContext request) {
    String id = request.pathParam("id");
    Replies.fromWorker(
        request,
        () -> {
          JsonObject entry =
              store.queries().log(id, null, null, Long.MAX_VALUE, 1).stream()
                  .map(found -> new JsonObject(found.json()))
                  .findAny()
                  .orElseGet(JsonObject::new);
          JsonObject detail = entry.getJsonObject("detail");
          return switch (entry.getString("kind", "")) {
            case "calibration" -> withFile(StationReports.calibration(detail), entry);
            case "tooling" -> withFile(StationReports.indexTest(detail), entry);
            case "proof" -> StationReports.proof(detail).json().encode();
            default ->
                throw new RefusedRequestException(
                    404, "there is no calibration, proof or index test " + Words.quote(id));
          };
        });
  }

  private static String withFile(PrintedReport report, JsonObject entry) {
    JsonObject detail = entry.getJsonObject("detail");
    String name = entry.getString("kind") + "-" + detail.getString("id") + ".json";
    return report
        .fact("Station", entry.getString("station"))
        .json()
        .put(
            "file",
            JsonObject.of(
                "key", entry.getString("kind"), "name", name, "text", CalibrationJson.file(detail)))
        .encode();
  }

  private static <T> T read(
      RoutingContext request, List<String> notices, Function<UserFile, T> reader) {
    Buffer body = request.body().buffer();
    try (UserFile file =
        UserFile.of(
            "the file",
            body == null ? new byte[0] : body.getBytes(),
            ReadOptions.plain(notices::add))) {
      return reader.apply(file);
    } catch (BadInput bad) {
      throw new RefusedRequestException(400, String.valueOf(bad.getMessage()));
    }
  }
}
