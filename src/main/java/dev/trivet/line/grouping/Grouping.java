package dev.trivet.line.grouping;

import dev.trivet.line.Marker;
import dev.trivet.line.Settled;
import dev.trivet.line.Unsettled;
import dev.trivet.weighing.ReasonCode;
import org.jspecify.annotations.Nullable;

/** A way of telling which placements belong to which part. */
interface Grouping {
  void onSettled(Settled settled);

  void onUnsettled(Unsettled unsettled);

  /** A part marker that does not name the open part. */
  void onPart(Marker marker);

  /** Whether nothing has been tried with the open part. */
  boolean isIdle();

  /** Ends the open part if it needs no more placements. */
  void finishEarly(OpenPart part, long now);

  /** The open part's last placement was dropped. */
  void onRedo(long now);

  /** Ends the open part, if there is one, as invalid. */
  void cutShort(long now, ReasonCode code, String reason);

  /** The angle of the orientation to be taken next, or null if that takes a marker. */
  @Nullable Double nextTurnDeg();
}
