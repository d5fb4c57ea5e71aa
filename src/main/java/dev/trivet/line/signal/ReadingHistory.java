package dev.trivet.line.signal;

import dev.trivet.line.Micros;
import dev.trivet.state.Snapshot;
import java.util.Arrays;

/** One cell's readings of the last seconds. A NaN is a sample that was taken but is of no use. */
final class ReadingHistory {
  private static final int MAX_READINGS = 16_384;

  /** Times are the converter's own if this share of the steps between them is even. */
  private static final double EVEN_SHARE = 0.8;

  private static final double EVEN_TOLERANCE = 0.25;

  /** The taper gives so little weight to its start that samples may be this much too old. */
  private static final long USUAL_LAG_MICROS = 16_000;

  private static final long MAX_STALL_MICROS = 250_000;

  private static final int RATE_READINGS = 16;
  private static final double RATE_SPAN_S = 0.2;

  private final long keptMicros;
  private long[] times = new long[32];
  private double[] grams = new double[32];
  private int head;
  private int size;

  ReadingHistory(long keptMicros) {
    this.keptMicros = keptMicros;
  }

  void clear() {
    size = 0;
  }

  void add(long timeMicros, double weightG) {
    while (size == MAX_READINGS || (size > 0 && timeMicros - times[head] > keptMicros)) {
      head = slot(1);
      size--;
    }
    if (size == times.length) {
      grow();
    }
    int slot = slot(size++);
    times[slot] = timeMicros;
    grams[slot] = weightG;
  }

  private double spanS() {
    return size < 2 ? 0 : Micros.toSeconds(times[slot(size - 1)] - times[head]);
  }

  /** Keeps two readings at the least, which show the rate of a slow scale. */
  void forgetBefore(long micros) {
    while (size > 2 && times[head] < micros) {
      head = slot(1);
      size--;
    }
  }

  /** How often the readings after this time turn back by more than so much. */
  int reversalsAfter(long micros, double leastG) {
    int reversals = 0;
    double side = 1;
    double extremeG = Double.NEGATIVE_INFINITY;
    for (int i = firstAfter(micros); i < size; i++) {
      double g = side * grams[slot(i)];
      if (g < extremeG - leastG) {
        reversals++;
        side = -side;
        extremeG = -g;
      } else if (g > extremeG) {
        extremeG = g;
      }
    }
    return reversals;
  }

  /** NaN until there are readings enough to tell. */
  double rateHz() {
    return spanS() >= (size < RATE_READINGS ? RATE_SPAN_S : RATE_SPAN_S / 10)
        ? (size - 1) / spanS()
        : Double.NaN;
  }

  /**
   * The samples that came after the first time and by the second, at even steps. They are spaced by
   * their count, since a link delays them unevenly. Only where their times are even does a gap show
   * that one was lost.
   */
  double[] between(long fromMicros, long toMicros) {
    int first = firstTakenAfter(fromMicros);
    int count = Math.max(0, firstAfter(toMicros) - first);
    double stepMicros = evenStepMicros(first, count);
    double[] samples = new double[2 * count];
    int filled = 0;
    for (int i = first; i < first + count; i++) {
      long lost = i > first && gapBefore(i) > 1.5 * stepMicros ? lostBefore(i, stepMicros) : 0;
      for (long k = 0; k < lost && filled - (i - first) < count; k++) {
        samples[filled++] = Double.NaN;
      }
      samples[filled++] = grams[slot(i)];
    }
    return Arrays.copyOf(samples, filled);
  }

  /** Samples that were only late are followed by short steps, until the link has caught up. */
  private long lostBefore(int index, double stepMicros) {
    int last = index;
    while (last + 1 < size && gapBefore(last + 1) < (1 - EVEN_TOLERANCE) * stepMicros) {
      last++;
    }
    return last + 1 == size
        ? 0
        : Math.round((times[slot(last)] - times[slot(index - 1)]) / stepMicros)
            - (last - index + 1);
  }

  /** What a stalled link hands over at once was mostly taken before it came. */
  private int firstTakenAfter(long micros) {
    int first = firstAfter(micros);
    double perMicro = rateHz() / Micros.SECOND;
    for (int i = first; i < size && times[slot(i)] < micros + MAX_STALL_MICROS; i++) {
      double sinceThen =
          (times[slot(i)] - micros + USUAL_LAG_MICROS) * perMicro * (1 + EVEN_TOLERANCE);
      first = i - sinceThen > first ? (int) (i - sinceThen) : first;
    }
    return first;
  }

  /** NaN if the steps are not even. */
  private double evenStepMicros(int first, int count) {
    if (count < 2) {
      return Double.NaN;
    }
    double meanMicros = (times[slot(first + count - 1)] - times[slot(first)]) / (count - 1.0);
    long sumMicros = 0;
    int even = 0;
    for (int i = first + 1; i < first + count; i++) {
      if (Math.abs(gapBefore(i) - meanMicros) <= EVEN_TOLERANCE * meanMicros) {
        sumMicros += gapBefore(i);
        even++;
      }
    }
    return even >= EVEN_SHARE * (count - 1) ? (double) sumMicros / even : Double.NaN;
  }

  private long gapBefore(int index) {
    return times[slot(index)] - times[slot(index - 1)];
  }

  private int firstAfter(long micros) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[slot(middle)] > micros) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  void saveOrRestore(Snapshot snapshot) {
    size = snapshot.size(size);
    while (times.length < size) {
      grow();
    }
    for (int i = 0; i < size; i++) {
      times[slot(i)] = snapshot.whole(times[slot(i)]);
      grams[slot(i)] = snapshot.number(grams[slot(i)]);
    }
  }

  private int slot(int index) {
    return (head + index) & (times.length - 1);
  }

  private void grow() {
    int room = times.length;
    times = Arrays.copyOf(times, 2 * room);
    grams = Arrays.copyOf(grams, 2 * room);
    System.arraycopy(times, 0, times, room, room);
    System.arraycopy(grams, 0, grams, room, room);
  }
}
