package dev.trivet.weighing;

/** The standard deviation of one settled reading on one scale, and how well it is known. */
public record Noise(double sigmaG, int degreesOfFreedom, double stepG) {
  private static final double FINEST_WORKING_STEP_G = 1e-4;

  /**
   * The step that default tolerances are counted in. More digits than 0.1 mg do not make a bench on
   * a line any steadier.
   */
  public static double workingStepG(double stepG) {
    return Math.max(stepG, FINEST_WORKING_STEP_G);
  }

  /** The standard deviation of the three scales' sum. */
  double sumSigmaG() {
    return sigmaG * Math.sqrt(3);
  }

  /** How far one placement's mass may lie from the mean of {@code others} by noise alone. */
  public double massToleranceG(int others) {
    double sigmaG = sumSigmaG() * Math.sqrt(1 + 1.0 / others);
    double workingStepG = workingStepG(stepG);
    // A noise that is still a guess gets more room, but not enough to let another part in.
    double guessedG = Math.min((5 + 30.0 / degreesOfFreedom) * sigmaG, 50 * workingStepG);
    return Math.max(Math.max(5 * sigmaG, guessedG), 10 * workingStepG);
  }

  /** The largest difference in mass that a bench noisier than this estimate could explain. */
  public double nearMassG() {
    return Math.max(1.5 * massToleranceG(1), 50 * workingStepG(stepG));
  }

  /**
   * Whether the orientations are of one load at all; lesser scatter only widens the uncertainty.
   */
  boolean explainsMassesOf(Run run) {
    return run.massRangeG() <= Math.max(nearMassG(), 5e-4 * run.massG());
  }
}
