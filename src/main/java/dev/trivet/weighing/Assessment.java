package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.decision.Decision;
import dev.trivet.weighing.decision.Doubt;
import dev.trivet.weighing.measuring.LearnedAxis;
import dev.trivet.weighing.measuring.Seating;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one part beside its readings: how to measure it, and the evidence for a {@link
 * Decision}.
 *
 * @param noise of one reading
 * @param axis the one to measure from; null fits the part's own circle
 * @param audit what the part says of the learned axis, if it was tested against one
 * @param shown the conditions for a pass that are known to hold
 */
@Internal
public record Assessment(
    Noise noise,
    Seating seating,
    @Nullable LearnedAxis axis,
    @Nullable Audit audit,
    Set<Decision.Condition> shown,
    List<Doubt> doubts) {
  /** With no evidence yet. */
  public static Assessment of(Noise noise, Seating seating) {
    return new Assessment(noise, seating, null, null, Set.of(), List.of());
  }

  /** Adds the condition to those that are shown, if it holds. */
  public Assessment showing(Decision.Condition condition, boolean holds) {
    Set<Decision.Condition> more =
        holds ? EnumSet.of(condition) : EnumSet.noneOf(Decision.Condition.class);
    more.addAll(shown);
    return new Assessment(noise, seating, axis, audit, more, doubts);
  }

  /**
   * For readings that a user brings, who answers for the station and for which part they are of.
   */
  public Assessment onTheUsersWord() {
    Set<Decision.Condition> all = EnumSet.complementOf(EnumSet.of(Decision.Condition.TURNED));
    all.addAll(shown);
    return new Assessment(noise, seating, axis, audit, all, doubts);
  }

  public Assessment doubting(Doubt doubt) {
    List<Doubt> more = Stream.concat(doubts.stream(), Stream.of(doubt)).toList();
    return new Assessment(noise, seating, axis, audit, shown, more);
  }

  public Assessment about(LearnedAxis learned) {
    return new Assessment(noise, seating, learned, audit, shown, doubts);
  }

  public Assessment withAudit(@Nullable Audit other) {
    return new Assessment(noise, seating, axis, other, shown, doubts);
  }
}
