package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import dev.trivet.weighing.model.AxisMove;
import org.jspecify.annotations.Nullable;

/**
 * What a station has learned for its present part type, for people to see. A null is not learned
 * yet.
 *
 * @param degreesOfFreedom of the seating
 * @param usualSeatingMm what the seating was when it was first well known
 * @param axisParts how many parts the axis rests on
 * @param moveMm how far the last move took the axis, once the new one is known
 */
@Internal
public record ModelSummary(
    @Nullable Double repeatabilityG,
    @Nullable Double seatingMm,
    int degreesOfFreedom,
    @Nullable Double usualSeatingMm,
    boolean playHasGrown,
    @Nullable Point axisMm,
    int axisParts,
    @Nullable AxisMove lastMove,
    @Nullable Double moveMm,
    SignalSummary signal) {

  public static final ModelSummary NOTHING =
      new ModelSummary(null, null, 0, null, false, null, 0, null, null, SignalSummary.NOTHING);

  public static final Form<ModelSummary> FORM =
      new Form<>(
          NOTHING,
          (snapshot, it) ->
              new ModelSummary(
                  snapshot.optional(it.repeatabilityG(), Snapshot.NUMBER),
                  snapshot.optional(it.seatingMm(), Snapshot.NUMBER),
                  snapshot.whole(it.degreesOfFreedom()),
                  snapshot.optional(it.usualSeatingMm(), Snapshot.NUMBER),
                  snapshot.flag(it.playHasGrown()),
                  snapshot.optional(it.axisMm(), Point.FORM),
                  snapshot.whole(it.axisParts()),
                  snapshot.optional(it.lastMove(), AxisMove.FORM),
                  snapshot.optional(it.moveMm(), Snapshot.NUMBER),
                  snapshot.hasFormat(3)
                      ? snapshot.value(it.signal(), SignalSummary.FORM)
                      : it.signal()));
}
