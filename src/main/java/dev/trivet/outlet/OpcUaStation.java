package dev.trivet.outlet;

import dev.trivet.engine.StationVerticle;
import dev.trivet.json.ResultField;
import dev.trivet.line.Marker;
import dev.trivet.line.Status;
import dev.trivet.store.Amendments;
import dev.trivet.store.Filter;
import dev.trivet.store.Store;
import dev.trivet.store.StoreFault;
import dev.trivet.store.Stored;
import dev.trivet.text.Words;
import dev.trivet.weighing.ReasonCode;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One station's OPC UA nodes. The names are those of OPC 40200 and OPC 40001-101, where they have
 * one.
 */
final class OpcUaStation {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaStation.class);
  private static final int PAGE = 100;

  /** The values of ResultEvaluation. */
  private static final int UNDEFINED = 0;

  private static final Map<String, Integer> EVALUATIONS =
      Map.of("pass", 1, "fail", 2, "undecided", 3, "invalid", 3);

  private static final List<Map.Entry<String, ResultField>> FIGURES =
      List.of(
          Map.entry("Unbalance", ResultField.UNBALANCE_GMM),
          Map.entry("Uncertainty", ResultField.UNCERTAINTY_GMM),
          Map.entry("Angle", ResultField.ANGLE_DEG),
          Map.entry("LastAngle", ResultField.LAST_ANGLE_DEG),
          Map.entry("Limit", ResultField.LIMIT_GMM),
          Map.entry("Mass", ResultField.MASS_G));

  private final OpcUaNodes nodes;
  private final String name;
  private final Store store;
  private final List<Consumer<JsonObject>> resultVariables = new ArrayList<>();
  private final Set<Marker.Kind> refusalsLogged = ConcurrentHashMap.newKeySet();
  private volatile StationVerticle station;
  private volatile String shownId = "";
  private long shownPosition;
  private int scales;

  OpcUaStation(OpcUaNodes nodes, StationVerticle station, Store store) {
    this.nodes = nodes;
    this.station = station;
    this.store = store;
    name = station.settings().name();
    nodes.object(name);
    addStatus();
    addResult();
    Stream.of(Marker.Kind.values()).forEach(this::addMarker);
    store.queries().newest(Filter.allOf(name), Long.MAX_VALUE, 1).forEach(this::take);
  }

  void follow(StationVerticle running) {
    station = running;
    while (scales < running.settings().platformScales()) {
      addScale(++scales);
    }
  }

  /** Takes the station's records in their order. */
  synchronized void take(Stored record) {
    JsonObject json = new JsonObject(record.json());
    if (record.kind() == Stored.Kind.RESULT && record.position() > shownPosition) {
      shownPosition = record.position();
      show(json);
    } else if (json.containsKey("detail") && shownId.equals(json.getString("result"))) {
      // The result that is shown has been voided or renamed.
      store
          .queries()
          .newest(Filter.allOf(name), shownPosition + 1, 1)
          .forEach(amended -> show(new JsonObject(amended.json())));
    }
  }

  private void show(JsonObject result) {
    shownId = "";
    JsonObject numbered = result.put("position", shownPosition);
    resultVariables.forEach(variable -> variable.accept(numbered));
    shownId = ResultField.ID.textIn(result);
  }

  private @Nullable Status status() {
    return station.failed() ? null : station.status();
  }

  private void addStatus() {
    nodes.sampled(
        name + "/State",
        NodeIds.String,
        () ->
            Words.label(
                Optional.ofNullable(status()).map(Status::state).orElse(Status.State.OFFLINE)));
    ofStatus("WaitingFor", NodeIds.String, status -> Words.label(status.waitingFor()));
    ofStatus("Message", NodeIds.String, Status::message);
    ofStatus("NeedsAttention", NodeIds.Boolean, Status::needsAttention);
    ofStatus("Obstacle", NodeIds.String, status -> labelOf(status.checks().obstacle()));
    ofStatus("PartId", NodeIds.String, Status::part);
    ofStatus("ProductId", NodeIds.String, Status::partType);
    ofStatus("OrientationsTaken", NodeIds.Int32, Status::orientationsTaken);
    ofStatus("OrientationsNeeded", NodeIds.Int32, Status::orientationsNeeded);
    ofStatus(
        "WeightStable",
        NodeIds.Boolean,
        status -> status.state() == Status.State.EMPTY || status.state() == Status.State.LOADED);
    for (String label : List.of("Lot", "Operator", "Shift")) {
      ofStatus(
          label, NodeIds.String, status -> status.labels().get(label.toLowerCase(Locale.ROOT)));
    }
  }

  private void addScale(int number) {
    String scale = "Scale" + number;
    Function<Status, Optional<Status.Scale>> own =
        status ->
            status.scales().stream()
                .filter(each -> each.name().equals(Integer.toString(number)))
                .findAny();
    nodes.object(name + "/" + scale);
    nodes.object(name + "/" + scale + "/CurrentWeight");
    ofStatus(
        scale + "/CurrentWeight/Gross",
        NodeIds.Double,
        status ->
            own.apply(status)
                .filter(Status.Scale::online)
                .map(online -> station.trace().latest(number))
                .orElse(null));
    Map.of(
            "Overload",
            Status.Fault.OVERLOAD,
            "Underload",
            Status.Fault.UNDERLOAD,
            "Frozen",
            Status.Fault.FROZEN)
        .forEach(
            (flag, fault) ->
                ofStatus(
                    scale + "/" + flag,
                    NodeIds.Boolean,
                    status -> own.apply(status).map(Status.Scale::fault).orElse(null) == fault));
  }

  private static String labelOf(@Nullable ReasonCode code) {
    return code == null ? "" : Words.label(code);
  }

  private void ofStatus(String path, NodeId type, Function<Status, @Nullable Object> value) {
    nodes.sampled(
        name + "/" + path, type, () -> Optional.ofNullable(status()).map(value).orElse(null));
  }

  private void addResult() {
    String management = name + "/ResultManagement";
    Stream.of("", "/Results", "/Results/Latest", "/Results/Latest/ResultMetaData")
        .forEach(path -> nodes.object(management + path));
    ofResult(
        "Verdict",
        NodeIds.String,
        result ->
            result.containsKey(Amendments.VOIDED) ? "void" : ResultField.VERDICT.textIn(result));
    ofResult("ReasonCode", NodeIds.String, result -> labelOf(ResultField.reasonCodeIn(result)));
    FIGURES.forEach(
        figure ->
            ofResult(
                figure.getKey(),
                NodeIds.Double,
                result -> result.getDouble(figure.getValue().key())));
    OpcUaNodes.Pushed content =
        nodes.pushed(
            management + "/Results/Latest/ResultContent",
            NodeIds.BaseDataType,
            ValueRanks.OneDimension);
    resultVariables.add(
        result ->
            content.set(
                FIGURES.stream()
                    .map(figure -> new Variant(result.getDouble(figure.getValue().key())))
                    .toArray(Variant[]::new)));
    ofResult("ResultMetaData/PartId", NodeIds.String, ResultField.PART::textIn);
    ofResult("ResultMetaData/ProductId", NodeIds.String, ResultField.PART_TYPE::textIn);
    ofResult(
        "ResultMetaData/CreationTime",
        NodeIds.UtcTime,
        result -> new DateTime(Instant.parse(ResultField.TIME.textIn(result))));
    ofResult(
        "ResultMetaData/ResultEvaluation",
        NodeIds.Int32,
        result ->
            result.containsKey(Amendments.VOIDED) || !ResultField.isProduction(result)
                ? UNDEFINED
                : EVALUATIONS.getOrDefault(ResultField.VERDICT.textIn(result), UNDEFINED));
    // These come last, so that a client which they wake finds the others set.
    ofResult("ResultMetaData/ResultId", NodeIds.String, ResultField.ID::textIn);
    ofResult("Json", NodeIds.String, JsonObject::encode);
    nodes.sampled(
        management + "/Results/Latest/IsCurrent",
        NodeIds.Boolean,
        () -> station.isCurrent(shownId));
    nodes.method(
        management + "/GetResultsAfter",
        List.of(OpcUaNodes.argument("Position", NodeIds.Int64, ValueRanks.Scalar)),
        List.of(OpcUaNodes.argument("Results", NodeIds.String, ValueRanks.OneDimension)),
        inputs -> new Variant[] {new Variant(resultsAfter((Long) given(inputs)))});
  }

  private void ofResult(String path, NodeId type, Function<JsonObject, @Nullable Object> value) {
    OpcUaNodes.Pushed variable =
        nodes.pushed(name + "/ResultManagement/Results/Latest/" + path, type, ValueRanks.Scalar);
    resultVariables.add(result -> variable.set(value.apply(result)));
  }

  private String[] resultsAfter(long position) throws UaException {
    try {
      return store.queries().oldest(Filter.allOf(name), position, store.position(), PAGE).stream()
          .map(stored -> new JsonObject(stored.json()).put("position", stored.position()).encode())
          .toArray(String[]::new);
    } catch (StoreFault unreadable) {
      throw new UaException(StatusCodes.Bad_ResourceUnavailable, unreadable);
    }
  }

  private void addMarker(Marker.Kind kind) {
    boolean numeric = kind.takesNumber();
    String method =
        switch (kind) {
          case PART -> "SetPartId";
          case ORIENTATION -> "SetOrientation";
          case TRUE_MASS -> "SetTrueMass";
          case ZERO -> "SetZero";
          case ABORT -> "Abort";
          case PART_TYPE -> "SetProductId";
          case PURPOSE -> "SetPurpose";
          case LOT -> "SetLot";
          case OPERATOR -> "SetOperator";
          case SHIFT -> "SetShift";
          case REDO -> "Redo";
          case RENAME -> "Rename";
          case NEW_PART -> "ConfirmNewPart";
        };
    nodes.method(
        name + "/" + method,
        numeric || kind.takesText()
            ? List.of(
                OpcUaNodes.argument(
                    "Value", numeric ? NodeIds.Double : NodeIds.String, ValueRanks.Scalar))
            : List.of(),
        List.of(),
        inputs -> {
          mark(kind, inputs.length == 0 ? "" : Objects.toString(inputs[0].value(), ""));
          return new Variant[0];
        });
  }

  private void mark(Marker.Kind kind, String value) throws UaException {
    try {
      if (!station.markDurably(
          Marker.parse(0, Words.label(kind), value, () -> new BigDecimal(value).doubleValue()))) {
        throw new UaException(StatusCodes.Bad_ResourceUnavailable);
      }
    } catch (IllegalArgumentException invalid) {
      // The client gets only a code, and may send the same for every part.
      if (refusalsLogged.add(kind)) {
        LOG.warn(
            "{}: OPC UA refused the marker {}: {}", name, Words.label(kind), invalid.getMessage());
      }
      throw new UaException(StatusCodes.Bad_InvalidArgument, invalid);
    }
  }

  private static Object given(Variant[] inputs) throws UaException {
    return Optional.ofNullable(inputs[0].value())
        .orElseThrow(() -> new UaException(StatusCodes.Bad_InvalidArgument));
  }
}
