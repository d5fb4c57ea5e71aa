package dev.trivet.simulator;

import dev.trivet.line.Micros;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.ReadingBatch.Quality;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Three load cells, their converter and its link: all that lies between a force and a reading. */
final class LoadCells {
  private static final int CELLS = 3;
  private static final double CREEP_S = 0.3;

  private final CellTraits traits;
  private final SplittableRandom random;
  private final Consumer<ReadingBatch> link;
  private final double tickS;
  private final int ticksPerReading;
  private final double[] creepShares = new double[CELLS];
  private final double[] humsG = new double[CELLS];
  private final double[] offsetsG = new double[CELLS];
  private final double[] creptG = new double[CELLS];
  private final double[] sumsG = new double[CELLS];
  private final ReadingBatch unsent = new ReadingBatch();
  private int ticks;
  private long handOverMicros;

  LoadCells(
      CellTraits traits,
      int ticksPerReading,
      SplittableRandom random,
      Consumer<ReadingBatch> link) {
    this.traits = traits;
    this.ticksPerReading = ticksPerReading;
    this.random = random;
    this.link = link;
    tickS = 1 / (traits.readingsPerS * ticksPerReading);
    Arrays.setAll(creepShares, cell -> traits.creepShare * random.nextDouble(0.5, 1.5));
    Arrays.setAll(humsG, cell -> traits.humG * random.nextDouble(0.7, 1.3));
    Arrays.setAll(offsetsG, cell -> traits.noiseG * random.nextGaussian());
  }

  /** The converter averages over its whole interval, as a sigma-delta one does. */
  void sense(double nowS, RingingPlatform platform) {
    double mains = Math.sin(2 * Math.PI * traits.mainsHz * nowS);
    for (int cell = 0; cell < CELLS; cell++) {
      double loadG = platform.loadG(cell);
      creptG[cell] += (loadG - creptG[cell]) * tickS / CREEP_S;
      sumsG[cell] += loadG - creepShares[cell] * (loadG - creptG[cell]) + humsG[cell] * mains;
    }
    long nowMicros = Micros.of(nowS);
    if (++ticks == ticksPerReading) {
      ticks = 0;
      if (random.nextDouble() >= traits.lostShare) {
        convert(nowMicros);
      }
      Arrays.fill(sumsG, 0);
    }
    if (unsent.size() > 0 && nowMicros >= handOverMicros) {
      link.accept(unsent);
      unsent.clear();
    }
  }

  private void convert(long nowMicros) {
    if (unsent.size() == 0) {
      long burstMicros = Math.max(1, Micros.of(traits.burstS));
      handOverMicros = (nowMicros + burstMicros - 1) / burstMicros * burstMicros;
    }
    for (int cell = 0; cell < CELLS; cell++) {
      double grams =
          sumsG[cell] / ticksPerReading + offsetsG[cell] + traits.noiseG * random.nextGaussian();
      double luck = random.nextDouble();
      if (luck < traits.railShare) {
        Quality rail = random.nextBoolean() ? Quality.OVERLOAD : Quality.UNDERLOAD;
        unsent.add(handOverMicros, cell, rail, Double.NaN, Double.NaN);
      } else {
        grams += luck < traits.railShare + traits.spikeShare ? spikeG() : 0;
        unsent.add(
            handOverMicros,
            cell,
            Quality.UNFLAGGED,
            Math.rint(grams / traits.stepG) * traits.stepG,
            traits.stepG);
      }
    }
  }

  /** A wrong bit can be any bit, so sizes are even on a logarithmic scale. */
  private double spikeG() {
    return (random.nextBoolean() ? 1 : -1) * traits.massG * Math.pow(10, random.nextDouble(-2, 0));
  }
}
