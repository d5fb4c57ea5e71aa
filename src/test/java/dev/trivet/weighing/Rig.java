package dev.trivet.weighing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes readings by statics, with none of the code under test, and weighs them. */
final class Rig {
  static final double MASS_G = 16.5;
  static final double STEP_G = 1e-4;
  static final WeighingSettings R80 = WeighingSettings.defaults(80);
  static final PartType ARM = new PartType("arm", new Limit.Fixed(1.5), 20.0);

  double massG = MASS_G;
  double dtheta2Deg;
  double dtheta3Deg;
  double offsetG;
  double noiseG;
  final Random random;

  Rig(long seed) {
    random = new Random(seed);
  }

  /** A run whose real turns are given, and whose nominal turns are evenly spaced. */
  Run run(double eccentricityMm, double heavyDeg, double... turnsDeg) {
    double a2 = Math.toRadians(30 + dtheta2Deg);
    double a3 = Math.toRadians(150 + dtheta3Deg);
    // Moments about leg 1, which stands at (0, -80).
    double x2 = 80 * Math.cos(a2);
    double y2 = 80 * Math.sin(a2) + 80;
    double x3 = 80 * Math.cos(a3);
    double y3 = 80 * Math.sin(a3) + 80;
    List<Orientation> orientations = new ArrayList<>();
    for (double turnDeg : turnsDeg) {
      double x = eccentricityMm * Math.cos(Math.toRadians(heavyDeg + turnDeg));
      double y = eccentricityMm * Math.sin(Math.toRadians(heavyDeg + turnDeg)) + 80;
      double w2 = massG * (x * y3 - y * x3) / (x2 * y3 - y2 * x3);
      double w3 = massG * (x2 * y - y2 * x) / (x2 * y3 - y2 * x3);
      orientations.add(
          new Orientation(
              massG - w2 - w3 + noise(),
              w2 + offsetG + noise(),
              w3 + noise(),
              360.0 * orientations.size() / turnsDeg.length));
    }
    return new Run(orientations);
  }

  Run byHand(double eccentricityMm, double heavyDeg) {
    double direction = random.nextBoolean() ? 1 : -1;
    return run(
        eccentricityMm,
        heavyDeg,
        0,
        direction * random.nextDouble(105, 135),
        direction * random.nextDouble(225, 255));
  }

  private double noise() {
    return noiseG * random.nextGaussian();
  }

  static Outcome weigh(WeighingSettings settings, PartType type, Double trueMassG, List<Run> runs) {
    Specimen specimen = new Specimen(runs, trueMassG, STEP_G);
    return new Weigher(settings, type)
        .weigh(specimen, new Repeatability(null).learn(specimen), new AxisWatch());
  }

  static Outcome weigh(Run run) {
    return weigh(R80, ARM, null, List.of(run));
  }

  static double degreesApart(double a, double b) {
    return Math.abs(Math.IEEEremainder(a - b, 360));
  }
}
