package dev.trivet.line.grouping;

import dev.trivet.line.Forms;
import dev.trivet.line.RoughMass;
import dev.trivet.line.Unfinished;
import dev.trivet.state.Snapshot.Form;
import org.jspecify.annotations.Nullable;

/**
 * The placements that a part ended early may still receive from an operator who carries on.
 *
 * @param restarted the part so far, where that is kept
 */
record LeftoverPlacements(
    int placements, RoughMass mass, long untilMicros, @Nullable Unfinished restarted) {
  static final Form<LeftoverPlacements> FORM =
      new Form<>(
          new LeftoverPlacements(0, Forms.MASS.blank(), 0, null),
          (snapshot, it) ->
              new LeftoverPlacements(
                  snapshot.whole(it.placements()),
                  snapshot.value(it.mass(), Forms.MASS),
                  snapshot.whole(it.untilMicros()),
                  snapshot.optional(it.restarted(), Forms.UNFINISHED)));

  /**
   * Known at once, and not only when the mass changes, so that parts of equal mass stay in step.
   */
  boolean isCompletedBy(OpenPart part, RoughMass itsMass) {
    return restarted != null
        && part.name() == null
        && part.taken() == placements
        && mass.couldBe(itsMass)
        && restarted.isCompletedBy(part.specimen().runs());
  }
}
