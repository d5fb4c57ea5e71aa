package dev.trivet.line;

import dev.trivet.annotation.Internal;
import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import org.jspecify.annotations.Nullable;

/**
 * How the last check with the master part went.
 *
 * @param checkedMicros when it was, by the calendar; null if there has been none
 */
@Internal
public record MasterStanding(@Nullable Long checkedMicros, long partsSince, boolean out) {
  public static final MasterStanding UNCHECKED = new MasterStanding(null, 0, false);
  public static final Form<MasterStanding> FORM =
      new Form<>(
          UNCHECKED,
          (snapshot, it) ->
              new MasterStanding(
                  snapshot.optional(it.checkedMicros(), new Form<Long>(0L, Snapshot::whole)),
                  snapshot.whole(it.partsSince()),
                  snapshot.flag(it.out())));

  public MasterStanding afterAnotherPart() {
    return new MasterStanding(checkedMicros, partsSince + 1, out);
  }
}
