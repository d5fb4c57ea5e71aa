package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.SolvedRun;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The straight line of radius against measured mass over one part's runs (equations 11 to 13). */
@Internal
public final class FrictionLine {
  /** The masses must spread this many times their own noise to give a slope. */
  private static final double MIN_SPREAD = 3;

  /** The line is read no further from the runs than this many times their spread. */
  private static final double MAX_REACH = 10;

  private final SimpleRegression againstLoss = new SimpleRegression();
  private final double meanLossG;
  private final double massSigmaG;

  public FrictionLine(List<SolvedRun> runs, double trueMassG, Noise noise) {
    runs.forEach(run -> againstLoss.addData(trueMassG - run.massG(), run.radiusMm()));
    meanLossG = trueMassG - runs.stream().mapToDouble(SolvedRun::massG).average().orElseThrow();
    massSigmaG = runs.get(0).massSigmaG(noise);
  }

  public boolean hasSlope() {
    double spreadG = Math.sqrt(lossSquaresG2());
    return againstLoss.getN() >= 2
        && spreadG > MIN_SPREAD * massSigmaG
        && Math.abs(meanLossG) < MAX_REACH * spreadG;
  }

  public double radiusAtTrueMassMm() {
    return againstLoss.getIntercept();
  }

  /** The radius lost for each gram lost. */
  public double slopeMmPerG() {
    return -againstLoss.getSlope();
  }

  public double lossSquaresG2() {
    return againstLoss.getXSumSquares();
  }

  /** The variance at the true mass, as a multiple of one run's. */
  double leverage() {
    return 1.0 / againstLoss.getN() + meanLossG * meanLossG / lossSquaresG2();
  }

  public int degreesOfFreedom() {
    return (int) againstLoss.getN() - 2;
  }

  /** The variance of the runs about the line; zero for two runs, which show none. */
  public double residualVarianceMm2() {
    return degreesOfFreedom() > 0 ? againstLoss.getMeanSquareError() : 0;
  }

  /** The variance about the line that the noise of the masses accounts for. */
  public double massVarianceMm2() {
    return Math.pow(slopeMmPerG() * massSigmaG, 2);
  }
}
