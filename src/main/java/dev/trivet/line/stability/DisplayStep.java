package dev.trivet.line.stability;

import dev.trivet.annotation.Internal;
import java.util.Arrays;

/**
 * Tells a scale's display step from the digits of its readings. Spreadsheets and JSON writers drop
 * trailing zeros, so most readings show the step, some look coarser, and a stray one looks finer.
 */
@Internal
public final class DisplayStep {
  private static final int READINGS_JUDGED = 40;

  private final double[] stepsG = new double[READINGS_JUDGED];
  private int count;
  private boolean judged;
  private double stepG = 1;
  private double lastG = Double.NaN;

  /** Takes a reading and what its last digit is worth, and returns the scale's step. */
  public double see(double grams, double lastDigitG) {
    if (!judged) {
      stepG = Math.min(stepG, lastDigitG);
    }
    // A scale may rest on a round number for hours, which says nothing of its step.
    if (grams != lastG && grams != 0) {
      stepsG[count++] = lastDigitG;
    }
    lastG = grams;
    if (count == READINGS_JUDGED) {
      Arrays.sort(stepsG);
      stepG = Math.min(1, stepsG[READINGS_JUDGED / 4]);
      judged = true;
      count = 0;
    }
    return stepG;
  }
}
