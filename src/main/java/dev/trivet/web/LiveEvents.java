package dev.trivet.web;

import dev.trivet.engine.Trace;
import dev.trivet.json.ResultJson;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one listener of the stream has asked for beside stored records. Only the latest of each kind
 * waits, and it is sent once the listener has every record; so a pulse also shows that the listener
 * is up to date.
 */
final class LiveEvents {
  private final boolean withStatus;
  private final boolean withPulse;
  private final @Nullable Trace trace;
  private final Map<String, JsonObject> statuses = new LinkedHashMap<>();
  private boolean pulseDue;
  private boolean traceDue;
  private long traceMark;
  private long estimateMark;

  LiveEvents(boolean withStatus, boolean withPulse, @Nullable Trace trace) {
    this.withStatus = withStatus;
    this.withPulse = withPulse;
    this.trace = trace;
  }

  void show(JsonObject status) {
    if (withStatus) {
      statuses.put(status.getString("station"), status);
    }
  }

  void pulseIsDue() {
    pulseDue = withPulse;
  }

  void traceIsDue() {
    traceDue = true;
  }

  /** The events that wait; empty if there is none. */
  String take() {
    StringBuilder text = new StringBuilder();
    statuses.values().forEach(status -> text.append(event("status", status)));
    statuses.clear();
    if (traceDue && trace != null) {
      Trace.Piece piece = trace.since(traceMark);
      traceMark = piece.next();
      Trace.Estimates estimates = trace.estimatesSince(estimateMark);
      estimateMark = estimates.next();
      if (!piece.readings().isEmpty() || !estimates.list().isEmpty()) {
        text.append(
            event(
                "trace",
                JsonObject.of("readings", piece.readings(), "estimates", estimates.list())));
      }
    }
    if (pulseDue) {
      text.append(event("pulse", JsonObject.of("time", ResultJson.time(Instant.now()))));
    }
    traceDue = false;
    pulseDue = false;
    return text.toString();
  }

  private static String event(String name, JsonObject data) {
    return "event: " + name + "\ndata: " + data.encode() + "\n\n";
  }
}
