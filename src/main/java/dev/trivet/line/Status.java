package dev.trivet.line;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.ModelSummary;
import dev.trivet.weighing.ReasonCode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a station is doing and what it is waiting for; {@code message} says both in words. */
public record Status(
    long timeMicros,
    String station,
    State state,
    Awaited waitingFor,
    String message,
    @Nullable String part,
    String partType,
    int orientationsTaken,
    int orientationsNeeded,
    boolean needsAttention,
    List<Scale> scales,
    @Internal ModelSummary model,
    @Internal Checks checks,
    @Internal Map<String, String> labels,
    @Internal @Nullable Double turnDeg)
    implements StationReport {

  public Status(
      long timeMicros,
      String station,
      State state,
      Awaited waitingFor,
      String message,
      @Nullable String part,
      String partType,
      int orientationsTaken,
      int orientationsNeeded,
      boolean needsAttention,
      List<Scale> scales) {
    this(
        timeMicros,
        station,
        state,
        waitingFor,
        message,
        part,
        partType,
        orientationsTaken,
        orientationsNeeded,
        needsAttention,
        scales,
        ModelSummary.NOTHING,
        Checks.NONE,
        Map.of(),
        null);
  }

  /** The same status, changed to say that something needs attention. */
  @Internal
  public Status withTrouble(State shown, Awaited awaited, String text) {
    return new Status(
        timeMicros,
        station,
        shown,
        awaited,
        text,
        part,
        partType,
        orientationsTaken,
        orientationsNeeded,
        true,
        scales,
        model,
        checks,
        labels,
        turnDeg);
  }

  /** What is happening on the platform. */
  public enum State {
    OFFLINE,
    UNZEROED,
    ZEROING,
    EMPTY,
    SETTLING,
    LOADED
  }

  /** What must happen next. */
  public enum Awaited {
    SCALES,
    EMPTY_PLATFORM,
    PART,
    STEADY_READINGS,
    NEXT_ORIENTATION,
    MARKER,
    REMOVAL
  }

  /** One scale's health; {@code problem} says why it is not online. */
  public record Scale(
      String name, boolean online, @Nullable String problem, @Internal @Nullable Fault fault) {
    public Scale(String name, boolean online, @Nullable String problem) {
      this(name, online, problem, online ? null : Fault.OFFLINE);
    }
  }

  /** Why a scale is not online. */
  @Internal
  public enum Fault {
    OFFLINE,
    FROZEN,
    OVERLOAD,
    UNDERLOAD;

    public ReasonCode code() {
      return this == FROZEN ? ReasonCode.SCALE_FROZEN : ReasonCode.SCALE_OFFLINE;
    }
  }
}
