package dev.trivet.scale;

import java.util.Arrays;

/**
 * Tells a backlog from live frames. Frames carry no time, but those that were held up somewhere
 * arrive faster than the scale usually sends.
 *
 * <p>A slow scale may send so many frames in each span. A fast one earns credit as time passes and
 * spends it on frames, so that its live frames count again as soon as a rush is over.
 */
final class BacklogDetector {
  private static final long SPAN_MICROS = 500_000;

  /** A rate that lasts for half of these spans is the scale's own. */
  private static final int SPANS_KEPT = 41;

  private static final int SPANS_TO_LEARN = 3;
  private static final int ALLOWED_AT_FIRST = 40;

  /** More frames in a span than a balance usually sends. */
  private static final int FAST_COUNT = 32;

  /** Frames of a fast scale may be this late. Older ones could belong to another orientation. */
  private static final long MAX_LATE_MICROS = 250_000;

  /** This much of a new link shows whether it is fast. */
  private static final long FIRST_LOOK_MICROS = 200_000;

  private static final double FASTEST_PER_MICRO = 0.005;

  /** Two seconds of a very fast cell: a host that is starting up reads late. */
  private static final int CREDIT_AT_FIRST = 4000;

  private final Median usualCount = new Median();
  private final Median usualPauseMicros = new Median();
  private long spanEndMicros;
  private int count;
  private long longestPauseMicros;
  private long lastMicros;
  private int allowed = ALLOWED_AT_FIRST;

  private boolean fast = true;
  private double creditPerMicro = FASTEST_PER_MICRO;
  private double mostCredit;
  private double credit;
  private long stallMicros = Long.MAX_VALUE;
  private double creditAfterStall;

  private boolean started;
  private boolean looked;
  private long firstMicros;
  private int takenAfterFirstRead;

  /** {@code likelyFast} is whether a first read of hundreds of frames can be live. */
  BacklogDetector(boolean likelyFast) {
    mostCredit = likelyFast ? CREDIT_AT_FIRST : ALLOWED_AT_FIRST;
    credit = mostCredit;
  }

  /** Counts a weight, and returns whether it is more than the scale can have sent just now. */
  boolean isBacklog(long nowMicros) {
    if (!started) {
      started = true;
      firstMicros = nowMicros;
      lastMicros = nowMicros;
      spanEndMicros = nowMicros + SPAN_MICROS;
    } else if (nowMicros != lastMicros) {
      passTo(nowMicros);
    }
    count++;
    if (!fast) {
      return count > allowed;
    }
    if (credit < 1) {
      return true;
    }
    credit--;
    takenAfterFirstRead += looked || nowMicros == firstMicros ? 0 : 1;
    return false;
  }

  private void passTo(long nowMicros) {
    if (!looked && lastMicros - firstMicros >= FIRST_LOOK_MICROS) {
      looked = true;
      fast = takenAfterFirstRead * SPAN_MICROS > FAST_COUNT * (lastMicros - firstMicros);
      mostCredit = CREDIT_AT_FIRST;
    }
    long pauseMicros = nowMicros - lastMicros;
    lastMicros = nowMicros;
    longestPauseMicros = Math.max(longestPauseMicros, pauseMicros);
    if (nowMicros >= spanEndMicros) {
      learn();
      spanEndMicros = nowMicros + SPAN_MICROS;
      count = 0;
      longestPauseMicros = 0;
    }
    // The first frames after a stall are the oldest, so they must not have the credit.
    credit =
        pauseMicros > stallMicros
            ? creditAfterStall
            : Math.min(mostCredit, credit + creditPerMicro * pauseMicros);
  }

  private void learn() {
    usualCount.add(count);
    // A slow scale's pauses are not used, and one value that stays saves a sort.
    usualPauseMicros.add(count > FAST_COUNT ? longestPauseMicros : SPAN_MICROS / FAST_COUNT);
    if (usualCount.added < SPANS_TO_LEARN) {
      return;
    }
    int usual = (int) usualCount.value();
    looked = true;
    fast = usual > FAST_COUNT;
    allowed = usual + usual / 2 + 4;
    creditPerMicro = (double) allowed / SPAN_MICROS;
    creditAfterStall = creditPerMicro * usualPauseMicros.value() + 4;
    mostCredit = creditAfterStall + (double) usual * MAX_LATE_MICROS / SPAN_MICROS;
    stallMicros = usualPauseMicros.value() + MAX_LATE_MICROS;
  }

  /** Of the latest spans. */
  private static final class Median {
    private final long[] values = new long[SPANS_KEPT];
    private final long[] sorted = new long[SPANS_KEPT];
    long added;

    void add(long value) {
      int slot = (int) (added++ % SPANS_KEPT);
      if (values[slot] != value || added <= SPANS_KEPT) {
        values[slot] = value;
        System.arraycopy(values, 0, sorted, 0, kept());
        Arrays.sort(sorted, 0, kept());
      }
    }

    long value() {
      return sorted[kept() / 2];
    }

    private int kept() {
      return (int) Math.min(added, SPANS_KEPT);
    }
  }
}
