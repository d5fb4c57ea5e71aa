package dev.trivet.line.stability;

import dev.trivet.line.ReadingBatch.Quality;
import dev.trivet.line.StabilitySettings;
import dev.trivet.state.Snapshot;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Takes lone spikes out of some scales' readings. A reading that jumps is held back until that
 * scale's next one shows whether it has jumped back. A load moves every scale, so when all of them
 * have jumped nothing is held.
 */
final class SpikeFilter {
  /** A jump is this many times the usual change from one reading to the next. */
  private static final double JUMP_CHANGES = 8;

  private static final double CHANGE_GAIN = 0.25;

  /** The next reading has come back if it is within this share of the jump. */
  private static final double BACK_SHARE = 0.25;

  /** Spikes in 1 of 20 samples come two in a row now and then. More are an overload. */
  private static final int MAX_RAILS = 2;

  /** Where the readings go, in their order. */
  interface Sink {
    /** {@code mended} says that the grams are only the mean of their neighbours. */
    void onReading(
        int scale, long timeMicros, double grams, double stepG, boolean unstable, boolean mended);
  }

  private static final class Scale {
    double lastG = Double.NaN;
    double changeG;
    boolean holds;
    long heldMicros;
    double heldG;
    double heldStepG;
    boolean heldUnstable;
    int rails;
    boolean hasFlag;
  }

  private final StabilitySettings settings;
  private final Scale[] scales;
  private int held;
  private long mended;

  SpikeFilter(int count, StabilitySettings settings) {
    this.settings = settings;
    scales = Stream.generate(Scale::new).limit(count).toArray(Scale[]::new);
  }

  long mended() {
    return mended;
  }

  void add(int index, long now, double grams, double stepG, Quality quality, Sink sink) {
    Scale scale = scales[index];
    boolean unstable = quality == Quality.UNSTABLE;
    scale.hasFlag = quality != Quality.UNFLAGGED;
    mended += scale.rails <= MAX_RAILS ? scale.rails : 0;
    scale.rails = 0;
    if (scale.holds) {
      boolean back =
          Math.abs(grams - scale.lastG) < BACK_SHARE * Math.abs(scale.heldG - scale.lastG);
      if (back) {
        mended++;
        scale.heldG = (scale.lastG + grams) / 2;
        scale.heldStepG = stepG;
      }
      release(index, back, sink);
    }
    double changeG = Math.abs(grams - scale.lastG);
    if (changeG > JUMP_CHANGES * scale.changeG && changeG > settings.spreadLimitG(stepG)) {
      scale.holds = true;
      scale.heldMicros = now;
      scale.heldG = grams;
      scale.heldStepG = stepG;
      scale.heldUnstable = unstable;
      if (++held == scales.length) {
        for (int each = 0; each < scales.length; each++) {
          release(each, false, sink);
        }
      }
    } else {
      follow(scale, grams, stepG);
      sink.onReading(index, now, grams, stepG, unstable, false);
    }
  }

  /** The scale's next reading does not follow on from its last. */
  void restart(int index) {
    Scale scale = scales[index];
    held -= scale.holds ? 1 : 0;
    scale.holds = false;
    scale.lastG = Double.NaN;
  }

  /**
   * Takes an overload, and returns whether it may be only a spike to the converter's rail. A
   * balance that judges its own stability means it.
   */
  boolean onRail(int index, boolean swings, Sink sink) {
    if (scales[index].hasFlag && !swings) {
      return false;
    }
    release(index, false, sink);
    return ++scales[index].rails <= MAX_RAILS
        && Arrays.stream(scales).anyMatch(scale -> scale.rails == 0);
  }

  private void release(int index, boolean wasSpike, Sink sink) {
    Scale scale = scales[index];
    if (scale.holds) {
      scale.holds = false;
      held--;
      follow(scale, scale.heldG, scale.heldStepG);
      sink.onReading(
          index, scale.heldMicros, scale.heldG, scale.heldStepG, scale.heldUnstable, wasSpike);
    }
  }

  /** The usual change grows only step by step, or two spikes in a row would hide the next ten. */
  private void follow(Scale scale, double grams, double stepG) {
    if (!Double.isNaN(scale.lastG)) {
      double mostG = JUMP_CHANGES * scale.changeG + settings.spreadLimitG(stepG);
      scale.changeG +=
          CHANGE_GAIN * (Math.min(Math.abs(grams - scale.lastG), mostG) - scale.changeG);
    }
    scale.lastG = grams;
  }

  void saveOrRestore(Snapshot snapshot) {
    held = snapshot.whole(held);
    mended = snapshot.whole(mended);
    for (Scale scale : scales) {
      scale.lastG = snapshot.number(scale.lastG);
      scale.changeG = snapshot.number(scale.changeG);
      scale.holds = snapshot.flag(scale.holds);
      scale.heldMicros = snapshot.whole(scale.heldMicros);
      scale.heldG = snapshot.number(scale.heldG);
      scale.heldStepG = snapshot.number(scale.heldStepG);
      scale.heldUnstable = snapshot.flag(scale.heldUnstable);
      scale.rails = snapshot.whole(scale.rails);
      scale.hasFlag = snapshot.flag(scale.hasFlag);
    }
  }
}
