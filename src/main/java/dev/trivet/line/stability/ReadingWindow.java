package dev.trivet.line.stability;

import dev.trivet.line.Micros;
import dev.trivet.line.StabilitySettings;
import dev.trivet.state.Snapshot;
import dev.trivet.text.Words;
import java.util.Arrays;
import java.util.function.Supplier;

/** One scale's latest readings, measured in time, and whether they are at rest. */
final class ReadingWindow {
  /** A slow scale's window is stretched to hold this many, since fewer show no trend. */
  private static final int MIN_READINGS = 4;

  private static final int MAX_READINGS = 16_384;
  private static final double MIN_COVER = 0.8;
  private static final double SHORT_STRETCH = 0.25;
  private static final int STRETCHES_TRIED = 8;
  private static final double MAX_GAP_WINDOWS = 1.5;

  /** Keeps readings exactly at a limit within it, despite binary fractions. */
  private static final double SLACK = 1 + 1e-6;

  /** What keeps a scale from being at rest. */
  enum RestFailure {
    NONE,
    TOO_FEW,
    STALE,
    SPREAD,
    SLOPE,
    FLAG
  }

  private final StabilitySettings settings;
  private final long windowMicros;
  private long[] times = new long[32];
  private double[] grams = new double[32];
  private double[] steps = new double[32];
  private int head;
  private int size;
  private boolean flaggedUnstable;
  private boolean summarised;
  private double meanG;
  private double stepG;
  private double spreadG;
  private double slopeGPerS;

  ReadingWindow(StabilitySettings settings) {
    this.settings = settings;
    windowMicros = Micros.of(settings.windowS());
  }

  void clear() {
    size = 0;
  }

  void add(long timeMicros, double weightG, double readingStepG, boolean unstable) {
    if (size > 0 && timeMicros - times[slot(size - 1)] > MAX_GAP_WINDOWS * windowMicros) {
      clear();
    }
    // One reading older than the window is kept, as proof that the window is full.
    while (size == MAX_READINGS
        || (size >= MIN_READINGS && timeMicros - times[slot(1)] >= windowMicros)) {
      head = slot(1);
      size--;
    }
    if (size == times.length) {
      grow();
    }
    int slot = slot(size++);
    times[slot] = timeMicros;
    grams[slot] = weightG;
    steps[slot] = readingStepG;
    flaggedUnstable = unstable;
    summarised = false;
  }

  /** Whether the window passes. It is quick to say no to a load that is still swinging. */
  boolean isAtRest(long nowMicros) {
    if (size < MIN_READINGS) {
      return false;
    }
    int newest = slot(size - 1);
    double movedG = Math.abs(grams[newest] - grams[slot(1)]);
    return movedG <= SLACK * settings.spreadLimitG(steps[newest])
        && test(nowMicros) == RestFailure.NONE;
  }

  /** What is left of the settling: nothing if the window passes. */
  SettlingEstimate estimate(long nowMicros) {
    if (isAtRest(nowMicros)) {
      return new SettlingEstimate(meanG, 0);
    }
    if (size < MIN_READINGS || (settings.requireFlag() && flaggedUnstable)) {
      return SettlingEstimate.UNBOUNDED;
    }
    long newest = times[slot(size - 1)];
    if (nowMicros - newest > windowMicros / 2) {
      return SettlingEstimate.UNBOUNDED;
    }
    summarised = false;
    stepG = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      stepG = Math.min(stepG, steps[slot(i)]);
    }
    return SettlingEstimate.of(
        size,
        back -> (double) (newest - times[slot(size - 1 - back)]) / windowMicros,
        back -> grams[slot(size - 1 - back)],
        stepG);
  }

  /**
   * The mean of the calmest short stretch in the window, or NaN if none is within the spread limit.
   * It is too short to be a zero, but long enough to show a bump.
   */
  double calmestG() {
    double meanOfBestG = Double.NaN;
    double leastSpreadG = Double.POSITIVE_INFINITY;
    for (int last = size - 1; last > 0; last -= Math.max(1, size / STRETCHES_TRIED)) {
      double lowestG = grams[slot(last)];
      double highestG = lowestG;
      double sumG = lowestG;
      double limitG = Math.min(leastSpreadG, SLACK * settings.spreadLimitG(steps[slot(last)]));
      for (int first = last - 1; first >= 0; first--) {
        double g = grams[slot(first)];
        lowestG = g < lowestG ? g : lowestG;
        highestG = g > highestG ? g : highestG;
        sumG += g;
        if (highestG - lowestG > limitG) {
          break;
        }
        int count = last - first + 1;
        if (count >= MIN_READINGS - 1
            && times[slot(last)] - times[slot(first)] >= SHORT_STRETCH * windowMicros) {
          meanOfBestG = highestG - lowestG < leastSpreadG ? sumG / count : meanOfBestG;
          leastSpreadG = highestG - lowestG;
          break;
        }
      }
    }
    return meanOfBestG;
  }

  /** Tests the window. Unless it is too short or stale, this also updates the figures below. */
  RestFailure test(long nowMicros) {
    if (size < MIN_READINGS || times[slot(size - 1)] - times[head] < windowMicros) {
      return RestFailure.TOO_FEW;
    }
    long newest = times[slot(size - 1)];
    if (nowMicros - newest > windowMicros) {
      return RestFailure.STALE;
    }
    boolean needsOldest =
        size == MIN_READINGS || newest - times[slot(1)] < MIN_COVER * windowMicros;
    if (!summarised) {
      summarise(needsOldest ? 0 : 1, newest);
      summarised = true;
    }
    if (spreadG > SLACK * settings.spreadLimitG(stepG)) {
      return RestFailure.SPREAD;
    }
    if (Math.abs(slopeGPerS) > SLACK * settings.slopeLimitGPerS(stepG)) {
      return RestFailure.SLOPE;
    }
    return settings.requireFlag() && flaggedUnstable ? RestFailure.FLAG : RestFailure.NONE;
  }

  /**
   * The window is taken the moment it passes, so its start still holds the end of the swing.
   * Readings therefore gain weight across its first half.
   */
  double meanG() {
    return meanG;
  }

  /** The readings, oldest first. */
  double[] grams() {
    double[] all = new double[size];
    Arrays.setAll(all, index -> grams[slot(index)]);
    return all;
  }

  /** The finest step in the window, so that a frame which lost a digit loosens nothing. */
  double stepG() {
    return stepG;
  }

  /** How far the window is from rest, as a multiple of its limits. */
  double excess() {
    return Math.max(
        spreadG / settings.spreadLimitG(stepG),
        Math.abs(slopeGPerS) / settings.slopeLimitGPerS(stepG));
  }

  /** The obstacle as it stands now; the words, which follow the scale's name, are rarely needed. */
  Supplier<String> describe(RestFailure failure) {
    double spread = spreadG;
    double slope = Math.abs(slopeGPerS);
    double step = stepG;
    return () ->
        switch (failure) {
          case NONE -> "is at rest";
          case TOO_FEW -> "has sent too few readings in a row";
          case STALE -> "has sent no fresh reading";
          case SPREAD ->
              Words.format(
                  "spreads over %s (limit %s)",
                  Words.milligrams(spread), Words.milligrams(settings.spreadLimitG(step)));
          case SLOPE ->
              Words.format(
                  "drifts by %s/s (limit %s/s)",
                  Words.milligrams(slope), Words.milligrams(settings.slopeLimitGPerS(step)));
          case FLAG -> "does not flag its readings as stable";
        };
  }

  void saveOrRestore(Snapshot snapshot) {
    size = snapshot.size(size);
    while (times.length < size) {
      grow();
    }
    for (int i = 0; i < size; i++) {
      int slot = slot(i);
      times[slot] = snapshot.whole(times[slot]);
      grams[slot] = snapshot.number(grams[slot]);
      steps[slot] = snapshot.number(steps[slot]);
    }
    flaggedUnstable = snapshot.flag(flaggedUnstable);
  }

  private void summarise(int first, long newestMicros) {
    double baseG = grams[slot(size - 1)];
    double lowest = 0;
    double highest = 0;
    double sumT = 0;
    double sumG = 0;
    double sumTt = 0;
    double sumTg = 0;
    double weights = 0;
    double weightedG = 0;
    double perRamp = 2.0 / (newestMicros - times[slot(first)]);
    double finestG = Double.POSITIVE_INFINITY;
    for (int i = first; i < size; i++) {
      int slot = slot(i);
      double t = (double) (times[slot] - newestMicros);
      double g = grams[slot] - baseG;
      // Math.min and max, which care for NaN, take several times as long.
      lowest = g < lowest ? g : lowest;
      highest = g > highest ? g : highest;
      finestG = steps[slot] < finestG ? steps[slot] : finestG;
      sumT += t;
      sumG += g;
      sumTt += t * t;
      sumTg += t * g;
      double weight = t * perRamp < -1 ? 2 + t * perRamp : 1;
      weights += weight;
      weightedG += weight * g;
    }
    int n = size - first;
    stepG = finestG;
    meanG = baseG + weightedG / weights;
    spreadG = highest - lowest;
    slopeGPerS = Micros.SECOND * (n * sumTg - sumT * sumG) / (n * sumTt - sumT * sumT);
  }

  private int slot(int index) {
    return (head + index) & (times.length - 1);
  }

  /** The full ring is laid down twice, so that it reads the same from the same head. */
  private void grow() {
    int room = times.length;
    times = Arrays.copyOf(times, 2 * room);
    grams = Arrays.copyOf(grams, 2 * room);
    steps = Arrays.copyOf(steps, 2 * room);
    System.arraycopy(times, 0, times, room, room);
    System.arraycopy(grams, 0, grams, room, room);
    System.arraycopy(steps, 0, steps, room, room);
  }
}
