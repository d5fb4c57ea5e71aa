package dev.trivet.tuning;

import dev.trivet.line.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** How hard a platform swings from moment to moment: when it is calm, and when it is jolted. */
final class Activity {
  private static final double BLOCK_S = 0.1;
  private static final double MIN_BLOCK_SAMPLES = 12;

  /** Tones beat, so a calm platform's swing varies by about this factor. */
  private static final double CALM_FACTOR = 2.5;

  private static final double JOLT_FACTOR = 4;
  private static final double RISE_FACTOR = 1.5;

  /** A time, from and to. */
  record Span(long fromMicros, long toMicros) {
    double seconds() {
      return Micros.toSeconds(toMicros - fromMicros);
    }

    Span first(double seconds) {
      return new Span(fromMicros, Math.min(toMicros, fromMicros + Micros.of(seconds)));
    }

    Span last(double seconds) {
      return new Span(Math.max(fromMicros, toMicros - Micros.of(seconds)), toMicros);
    }
  }

  /** Its swing is NaN where readings are missing. */
  private record Block(Span span, double swingG, double levelG) {}

  private final List<Block> blocks = new ArrayList<>();
  private final double calmG;

  Activity(CellReadings readings, double rateHz) {
    double blockS = Math.max(BLOCK_S, MIN_BLOCK_SAMPLES / rateHz);
    long length = Micros.of(blockS);
    long from = readings.nextMicros(Long.MIN_VALUE);
    while (from <= readings.endMicros() - length) {
      Block block = block(readings, new Span(from, from + length), rateHz * blockS / 2);
      blocks.add(block);
      // A pause of hours is passed over at once.
      from = Double.isNaN(block.swingG()) ? readings.nextMicros(from + length) : from + length;
    }
    double[] swingsG =
        blocks.stream().mapToDouble(Block::swingG).filter(Double::isFinite).sorted().toArray();
    // A busy line may be calm for only its first seconds.
    calmG =
        swingsG.length == 0
            ? Double.NaN
            : swingsG[Math.min(swingsG.length / 4, 8)] + readings.stepG();
  }

  /** The swing is the range of the middle two thirds, which spikes leave alone. */
  private static Block block(CellReadings readings, Span span, double leastSamples) {
    double[][] cells = readings.sorted(span.fromMicros(), span.toMicros());
    double swingG = 0;
    double levelG = 0;
    for (double[] cell : cells) {
      if (cell.length < leastSamples) {
        return new Block(span, Double.NaN, Double.NaN);
      }
      swingG += (cell[cell.length - 1 - cell.length / 6] - cell[cell.length / 6]) / cells.length;
      levelG += cell[cell.length / 2];
    }
    return new Block(span, swingG, levelG);
  }

  /** The longest time for which nothing disturbed the platform. */
  Optional<Span> longestCalm() {
    List<Span> calms = new ArrayList<>();
    for (int first = 0, end = 0; first < blocks.size(); first = ++end) {
      while (end < blocks.size() && isCalm(blocks.get(end), blocks.get(first))) {
        end++;
      }
      // The next disturbance may have begun in the last block.
      int last = end < blocks.size() ? end - 2 : end - 1;
      if (last >= first) {
        calms.add(span(first, last));
      }
    }
    return calms.stream().max(Comparator.comparingDouble(Span::seconds));
  }

  private boolean isCalm(Block block, Block first) {
    return block.swingG() <= CALM_FACTOR * calmG
        && Math.abs(block.levelG() - first.levelG()) <= 4 * CALM_FACTOR * calmG;
  }

  /**
   * The time from each jolt until the next disturbance. An empty platform rings faster, so where
   * loads come and go, only the loaded times count.
   */
  List<Span> afterJolts() {
    List<Block> jolted = new ArrayList<>();
    for (int first = 1; first < blocks.size(); first++) {
      double swingG = blocks.get(first).swingG();
      if (swingG > JOLT_FACTOR * calmG && swingG <= blocks.get(first - 1).swingG()) {
        int last = first;
        while (last + 1 < blocks.size() && diesDown(last + 1)) {
          last++;
        }
        if (last > first + 1) {
          int whole = last + 1 < blocks.size() ? last - 1 : last;
          jolted.add(new Block(span(first, whole), swingG, blocks.get(whole).levelG()));
        }
        first = last;
      }
    }
    DoubleSummaryStatistics levels = jolted.stream().mapToDouble(Block::levelG).summaryStatistics();
    return jolted.stream()
        .filter(each -> each.levelG() + each.swingG() >= (levels.getMin() + levels.getMax()) / 2)
        .map(Block::span)
        .toList();
  }

  private boolean diesDown(int index) {
    double beforeG = Math.max(blocks.get(index - 1).swingG(), blocks.get(index - 2).swingG());
    return blocks.get(index).swingG() <= RISE_FACTOR * beforeG + calmG;
  }

  private Span span(int first, int last) {
    return new Span(blocks.get(first).span().fromMicros(), blocks.get(last).span().toMicros());
  }
}
