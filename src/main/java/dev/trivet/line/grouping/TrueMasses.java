package dev.trivet.line.grouping;

import dev.trivet.line.Micros;
import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** True masses that are waiting for their part. Each is used once, and only while it is recent. */
final class TrueMasses {
  /** The part being placed, and the next one already on the reference scale. */
  private static final int MAX_WAITING = 2;

  private record Waiting(long timeMicros, double grams, boolean marked) {}

  private static final Form<Waiting> WAITING =
      new Form<>(
          new Waiting(0, 0, false),
          (snapshot, it) ->
              new Waiting(
                  snapshot.whole(it.timeMicros()),
                  snapshot.number(it.grams()),
                  snapshot.flag(it.marked())));

  private final long lifetimeMicros;
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  TrueMasses(double lifetimeS) {
    lifetimeMicros = Micros.of(lifetimeS);
  }

  void offer(long timeMicros, double grams, boolean marked) {
    if (waiting.size() == MAX_WAITING) {
      waiting.removeFirst();
    }
    waiting.addLast(new Waiting(timeMicros, grams, marked));
  }

  /** The latest mass that can be of a part placed at this time: it cannot be on both at once. */
  @Nullable Double claim(long placedMicros) {
    Double grams = null;
    while (!waiting.isEmpty()
        && (waiting.getFirst().marked() || waiting.getFirst().timeMicros() <= placedMicros)) {
      Waiting next = waiting.removeFirst();
      grams = placedMicros - next.timeMicros() < lifetimeMicros ? next.grams() : null;
    }
    return grams;
  }

  void forget() {
    waiting.clear();
  }

  void saveOrRestore(Snapshot snapshot) {
    snapshot.refill(waiting, WAITING);
  }
}
