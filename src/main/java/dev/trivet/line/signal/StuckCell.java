package dev.trivet.line.signal;

import java.util.Arrays;

/** A cell that hangs for one window gives a mean that looks perfect. */
final class StuckCell {
  private static final int MIN_REPEATS = 8;
  private static final double MIN_SHARE = 0.25;

  private StuckCell() {}

  /**
   * The first cell that repeats itself for a good part of the window, although another moves by
   * more than {@code spreadG} meanwhile or a freeze is suspected; -1 if there is none.
   */
  static int among(double[][] cells, double spreadG, boolean suspected) {
    for (int cell = 0; cell < cells.length; cell++) {
      double[] samples = cells[cell];
      double n = samples.length;
      for (int from = 0, to = 1; from < n; from = to++) {
        while (to < n && samples[to] == samples[from]) {
          to++;
        }
        if (to - from >= Math.max(MIN_REPEATS, MIN_SHARE * n)
            && (suspected || anyMoves(cells, from / n, to / n, spreadG))) {
          return cell;
        }
      }
    }
    return -1;
  }

  /** Whether no cell changes at all. */
  static boolean areAll(double[][] cells) {
    return Arrays.stream(cells)
        .allMatch(samples -> Arrays.stream(samples).allMatch(g -> g == samples[0]));
  }

  /** It goes by the middle half of the readings, so that a spike is no movement. */
  private static boolean anyMoves(double[][] cells, double from, double to, double spreadG) {
    for (double[] samples : cells) {
      double[] part =
          Arrays.stream(samples, (int) (from * samples.length), (int) (to * samples.length))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (part.length > 0 && part[3 * part.length / 4] - part[part.length / 4] > spreadG) {
        return true;
      }
    }
    return false;
  }
}
