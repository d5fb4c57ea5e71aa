package dev.trivet.line.faults;

import dev.trivet.weighing.Point;
import java.util.Arrays;
import java.util.Random;

/** Three springs under a platform, by plain statics and with none of the code under test. */
final class SpringPlatform {
  static final double STEP_G = 1e-4;
  static final double SAMPLE_S = 0.1;
  private static final double PLATFORM_G = 25;

  private final double noiseG;
  private final double[] legsRad = new double[3];
  private final double[] decaysPerS = new double[3];
  private final double[] emptyG = new double[3];
  private final double[] shownG = new double[3];
  private final double[] ratesGPerS = new double[3];

  /** It is either a quiet balance, which repeats its readings, or a cell that flickers. */
  SpringPlatform(Random random) {
    noiseG = random.nextBoolean() ? 0.2 * STEP_G : 1.5 * STEP_G;
    Arrays.setAll(legsRad, leg -> Math.toRadians(-90 + 120 * leg + random.nextDouble(-0.25, 0.25)));
    Arrays.setAll(decaysPerS, leg -> random.nextDouble(9, 12));
  }

  SpringPlatform(SpringPlatform other) {
    noiseG = other.noiseG;
    System.arraycopy(other.legsRad, 0, legsRad, 0, 3);
    System.arraycopy(other.decaysPerS, 0, decaysPerS, 0, 3);
    System.arraycopy(other.shownG, 0, shownG, 0, 3);
    System.arraycopy(other.ratesGPerS, 0, ratesGPerS, 0, 3);
  }

  boolean isQuiet() {
    return noiseG < STEP_G;
  }

  /** The legs touch down elsewhere, and share the platform's own weight anew. */
  void bump(Random random) {
    double[] before = shares(new Point(0, 0));
    legsRad[1] += Math.toRadians(random.nextDouble(0.03, 0.1));
    legsRad[2] += Math.toRadians(random.nextDouble(-0.1, 0.03));
    double[] after = shares(new Point(0, 0));
    Arrays.setAll(emptyG, leg -> emptyG[leg] + PLATFORM_G * (after[leg] - before[leg]));
  }

  /** Each leg carries the share of the triangle's area that lies opposite it. */
  double[] shares(Point placeMm) {
    double[] areas = new double[3];
    Arrays.setAll(
        areas,
        leg ->
            Point.polar(80, legsRad[(leg + 1) % 3])
                .minus(placeMm)
                .cross(Point.polar(80, legsRad[(leg + 2) % 3]).minus(placeMm)));
    double whole = areas[0] + areas[1] + areas[2];
    Arrays.setAll(areas, leg -> areas[leg] / whole);
    return areas;
  }

  /** The next reading of a damped spring under this load. */
  double read(int leg, double loadG, Random random) {
    double radiansPerS = 7;
    double a = shownG[leg] - loadG;
    double b = (ratesGPerS[leg] + decaysPerS[leg] * a) / radiansPerS;
    double fade = Math.exp(-decaysPerS[leg] * SAMPLE_S);
    double cos = Math.cos(radiansPerS * SAMPLE_S);
    double sin = Math.sin(radiansPerS * SAMPLE_S);
    shownG[leg] = loadG + fade * (a * cos + b * sin);
    ratesGPerS[leg] =
        -decaysPerS[leg] * (shownG[leg] - loadG) + fade * radiansPerS * (b * cos - a * sin);
    return Math.rint((emptyG[leg] + shownG[leg] + noiseG * random.nextGaussian()) / STEP_G)
        * STEP_G;
  }
}
