package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;
import dev.trivet.weighing.Budget;
import dev.trivet.weighing.Friction;
import dev.trivet.weighing.Friction.Basis;
import dev.trivet.weighing.FrictionCoefficient;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.SolvedRun;
import dev.trivet.weighing.WeighingSettings;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Combines one part's runs into one radius, corrected for friction where the evidence allows. */
@Internal
public final class FrictionCorrector {
  /** A true mass further than this share from the measured one belongs to another part. */
  private static final double MAX_RELATIVE_LOSS = 0.01;

  /**
   * The paper's k times its part's mass. It only sizes the uncertainty where a station has no k.
   */
  private static final double PAPER_SHRINKAGE_PER_RELATIVE_LOSS = 162;

  /**
   * The part's mass and eccentricity after correction.
   *
   * @param noiseSigmaMm the standard uncertainty from the noise of the points
   * @param frictionSigmaMm the standard uncertainty from friction, with {@code frictionDegrees}
   * @param warning a sentence that the result must carry
   * @param trusted false if friction is so far out that no verdict should rest on the result
   */
  record Corrected(
      double massG,
      double radiusMm,
      double noiseSigmaMm,
      double frictionSigmaMm,
      double frictionDegrees,
      Friction friction,
      @Nullable String warning,
      boolean trusted) {}

  private final @Nullable FrictionCoefficient coefficient;
  private final boolean lacksFigure;
  private final List<SolvedRun> runs;
  private final Noise noise;
  private final double measuredMassG;
  private final double runSigmaMm;

  /** The part of a mass loss's uncertainty that all runs share: the true mass and the zero. */
  private final double sharedLossSigmaG;

  FrictionCorrector(WeighingSettings settings, List<SolvedRun> runs, Noise noise) {
    this.coefficient = settings.friction();
    lacksFigure = settings.lacksFrictionFigure();
    this.runs = runs;
    this.noise = noise;
    measuredMassG = mean(SolvedRun::massG);
    runSigmaMm = Math.sqrt(mean(run -> Math.pow(run.radiusSigmaMm(), 2)));
    Double trueMassSigmaG = settings.trueMassSigmaG();
    sharedLossSigmaG =
        Math.hypot(
            trueMassSigmaG == null ? Noise.workingStepG(noise.stepG()) : trueMassSigmaG,
            noise.sumSigmaG());
  }

  public static boolean couldBeTrueMass(double trueMassG, double measuredMassG) {
    return Math.abs(trueMassG - measuredMassG) <= MAX_RELATIVE_LOSS * measuredMassG;
  }

  Corrected correct(@Nullable Double trueMassG) {
    if (trueMassG == null) {
      double shrinkage = coefficient == null ? 0 : coefficient.perG() * coefficient.maxLossG();
      String why =
          coefficient == null && !lacksFigure
              ? "friction is stated to be negligible"
              : "no true mass was given";
      return uncorrected(why, null, shrinkage, null, true);
    }
    if (!couldBeTrueMass(trueMassG, measuredMassG)) {
      return tooFarOut(trueMassG);
    }
    FrictionLine line = new FrictionLine(runs, trueMassG, noise);
    if (line.hasSlope()) {
      return byRepeats(line, trueMassG);
    }
    if (coefficient != null) {
      return byCoefficient(coefficient, trueMassG);
    }
    String why =
        (runs.size() == 1 ? "one run gives no slope" : "the runs are too alike to give a slope")
            + ", and the station has no friction coefficient";
    double lossG = trueMassG - measuredMassG;
    if (lossG <= 3 * lossSigmaG()) {
      return uncorrected(why, trueMassG, 0, null, true);
    }
    double shrinkage = PAPER_SHRINKAGE_PER_RELATIVE_LOSS * lossG / trueMassG;
    if (shrinkage >= FrictionCoefficient.LARGEST_SHRINKAGE) {
      return tooFarOut(trueMassG);
    }
    String warning =
        "The scales read " + Words.milligrams(lossG) + " short, so the unbalance may read low.";
    return uncorrected(why, trueMassG, shrinkage, warning, true);
  }

  private Corrected byRepeats(FrictionLine line, double trueMassG) {
    double unexplained = Math.max(0, line.residualVarianceMm2() - runSigmaMm * runSigmaMm);
    double scatter = Math.max(unexplained, line.massVarianceMm2());
    double lineSigmaMm = Math.sqrt(line.leverage() * (scatter + runSigmaMm * runSigmaMm));
    boolean lowers = mean(SolvedRun::radiusMm) - line.radiusAtTrueMassMm() > 3 * lineSigmaMm;
    return new Corrected(
        trueMassG,
        Math.max(0, line.radiusAtTrueMassMm()),
        runSigmaMm * Math.sqrt(line.leverage()),
        Math.hypot(Math.sqrt(scatter * line.leverage()), line.slopeMmPerG() * sharedLossSigmaG),
        unexplained > line.massVarianceMm2() ? line.degreesOfFreedom() : Budget.EXACT,
        new Friction(
            Basis.REPEATS,
            "Corrected by the line through " + runs.size() + " runs, read at the true mass.",
            trueMassG,
            trueMassG - measuredMassG),
        lowers ? "The line through the runs lowers the unbalance, which friction cannot do." : null,
        !lowers);
  }

  private Corrected byCoefficient(FrictionCoefficient k, double trueMassG) {
    ToDoubleFunction<SolvedRun> shrinkage = run -> k.perG() * (trueMassG - run.massG());
    if (runs.stream()
        .anyMatch(
            run ->
                Math.abs(shrinkage.applyAsDouble(run)) >= FrictionCoefficient.LARGEST_SHRINKAGE)) {
      return tooFarOut(trueMassG);
    }
    SummaryStatistics radii = radii(run -> run.radiusMm() / (1 - shrinkage.applyAsDouble(run)));
    double lossG = trueMassG - measuredMassG;
    double gain = 1 / (1 - k.perG() * lossG);
    // Outside the calibrated range, the part of the correction that is extrapolated counts as
    // uncertainty.
    double beyondG = Math.max(0, Math.max(lossG - k.maxLossG(), -lossG));
    boolean flagged = beyondG > 3 * lossSigmaG();
    double shrinkageSigma =
        Math.hypot(
            lossG * k.sigmaPerG(), k.perG() * Math.hypot(lossSigmaG(), flagged ? beyondG : 0));
    String warning =
        Words.format(
            "The mass loss of %s is beyond the calibrated range of 0 to %s.",
            Words.milligrams(lossG), Words.milligrams(k.maxLossG()));
    String note =
        "Corrected by the station's coefficient of " + Words.digits(k.perG(), 4) + " per g.";
    return combined(
        trueMassG,
        radii,
        gain,
        radii.getMean() * gain * shrinkageSigma,
        new Friction(Basis.COEFFICIENT, flagged ? note + " " + warning : note, trueMassG, lossG),
        flagged ? warning : null,
        true);
  }

  private Corrected tooFarOut(double trueMassG) {
    String warning =
        Words.format(
            "The true mass of %s g is %s from the measured one, beyond the range that friction"
                + " explains: it is a nominal mass or another part's, or the platform is binding.",
            Words.plain(trueMassG), Words.milligrams(Math.abs(trueMassG - measuredMassG)));
    return uncorrected("the mass loss is beyond any range", trueMassG, 0, warning, false);
  }

  /** The uncertainty is widened until it reaches the radius that this shrinkage would hide. */
  private Corrected uncorrected(
      String why,
      @Nullable Double trueMassG,
      double shrinkage,
      @Nullable String warning,
      boolean trusted) {
    SummaryStatistics radii = radii(SolvedRun::radiusMm);
    Double lossG = trueMassG == null ? null : trueMassG - measuredMassG;
    boolean unknown = lacksFigure && trueMassG == null;
    String note = "Uncorrected: " + why + "." + (unknown ? " " + Friction.NOT_IN_UNCERTAINTY : "");
    return combined(
        measuredMassG,
        radii,
        1,
        radii.getMean() * shrinkage / (1 - shrinkage) / 2,
        new Friction(Basis.NONE, note, trueMassG, lossG, !unknown),
        warning,
        trusted);
  }

  /**
   * The mean of the runs. Scatter between them that noise does not explain is put down to friction.
   */
  private Corrected combined(
      double massG,
      SummaryStatistics radii,
      double gain,
      double frictionSigmaMm,
      Friction friction,
      @Nullable String warning,
      boolean trusted) {
    double noiseSigmaMm = gain * runSigmaMm / Math.sqrt(runs.size());
    double scatterSigmaMm =
        Math.sqrt(Math.max(0, radii.getVariance() / runs.size() - noiseSigmaMm * noiseSigmaMm));
    return new Corrected(
        massG,
        radii.getMean(),
        noiseSigmaMm,
        Math.hypot(frictionSigmaMm, scatterSigmaMm),
        scatterSigmaMm > frictionSigmaMm ? runs.size() - 1 : Budget.EXACT,
        friction,
        warning,
        trusted);
  }

  private double lossSigmaG() {
    return Math.hypot(sharedLossSigmaG, runs.get(0).massSigmaG(noise));
  }

  private SummaryStatistics radii(ToDoubleFunction<SolvedRun> radius) {
    SummaryStatistics radii = new SummaryStatistics();
    runs.stream().mapToDouble(radius).forEach(radii::addValue);
    return radii;
  }

  private double mean(ToDoubleFunction<SolvedRun> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }
}
