package dev.trivet.weighing;

import static dev.trivet.weighing.Rig.ARM;
import static dev.trivet.weighing.Rig.MASS_G;
import static dev.trivet.weighing.Rig.R80;
import static dev.trivet.weighing.Rig.weigh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrictionTest {
  private static final double K = 10;
  private static final WeighingSettings CALIBRATED =
      R80.with(Method.AUTO, new FrictionCoefficient(K, 0.2, 0.012));

  private final Rig rig = new Rig(2);

  private List<Run> runs(double eccentricityMm, double... lossesG) {
    List<Run> runs = new ArrayList<>();
    for (double lossG : lossesG) {
      rig.massG = MASS_G - lossG;
      rig.dtheta2Deg = rig.random.nextDouble(-0.3, 0.3);
      runs.add(rig.byHand(eccentricityMm * (1 - K * lossG), 45));
    }
    return runs;
  }

  @Test
  void theCoefficientRestoresTheRadiusAndCanTurnAPassIntoAFail() {
    List<Run> run = runs(0.096, 0.01);
    Outcome corrected = weigh(CALIBRATED, ARM, MASS_G, run);

    assertThat(weigh(R80, ARM, null, run).verdict()).isEqualTo(Verdict.PASS);
    assertThat(corrected.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(corrected.measurement().eccentricityMm()).isCloseTo(0.096, within(1e-5));
    assertThat(corrected.measurement().massG()).isEqualTo(MASS_G);
    assertThat(corrected.warnings()).isEmpty();
  }

  @Test
  void frictionThatIsKnownButUncorrectedWidensTheUncertainty() {
    List<Run> run = runs(0.096, 0.01);

    for (Outcome outcome :
        List.of(weigh(CALIBRATED, ARM, null, run), weigh(R80, ARM, MASS_G, run))) {
      assertThat(outcome.measurement().friction().basis()).isEqualTo(Friction.Basis.NONE);
      assertThat(outcome.measurement().eccentricityMm()).isCloseTo(0.0864, within(1e-5));
      assertThat(outcome.verdict()).isEqualTo(Verdict.UNDECIDED);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, -0.004})
  void aLossBeyondTheCalibratedRangeIsFlagged(double lossG) {
    Outcome outcome = weigh(CALIBRATED, ARM, MASS_G, runs(0.05, lossG));

    assertThat(outcome.warnings())
        .singleElement()
        .asString()
        .contains("beyond the calibrated range");
  }

  @ParameterizedTest
  @ValueSource(doubles = {16.6, 17, 16, 1e6})
  void aNominalMassGivesNoVerdict(double nominalG) {
    Outcome outcome = weigh(CALIBRATED, ARM, nominalG, runs(0.05, 0));

    assertThat(outcome.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(outcome.reason()).contains("nominal mass");
    assertThat(outcome.measurement().eccentricityMm()).isCloseTo(0.05, within(1e-5));
  }

  @Test
  void runsTooAlikeStayUncorrectedAndSaySo() {
    Friction friction =
        weigh(R80, ARM, MASS_G, runs(0.05, 0.008, 0.0081, 0.008)).measurement().friction();

    assertThat(friction.basis()).isEqualTo(Friction.Basis.NONE);
    assertThat(friction.note()).contains("too alike");
  }

  @Test
  void aLineThatSlopesTheWrongWayGivesNoVerdict() {
    List<Run> runs = new ArrayList<>(runs(0.09, 0.005));
    runs.addAll(runs(0.11, 0.01));

    assertThat(weigh(R80, ARM, MASS_G, runs).reason()).contains("friction cannot do");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void correctedResultsAreCoveredByTheirUncertainty(int runCount) {
    rig.noiseG = 1e-4;
    Weigher weigher = new Weigher(runCount == 1 ? CALIBRATED : R80, ARM);
    int covered = 0;
    for (int part = 0; part < 300; part++) {
      double[] lossesG =
          IntStream.range(0, runCount).mapToDouble(i -> 0.004 + 0.008 * i / runCount).toArray();
      double trueMassG = MASS_G + 2e-4 * rig.random.nextGaussian();
      Specimen specimen = new Specimen(runs(0.08, lossesG), trueMassG, 1e-4);
      Measurement measured =
          weigher.weigh(specimen, new Noise(1e-4, 60, 1e-4), new AxisWatch()).measurement();
      covered +=
          Math.abs(measured.unbalanceGmm() - 0.08 * MASS_G) <= measured.uncertaintyGmm() ? 1 : 0;
    }

    assertThat(covered / 300.0).isBetween(0.92, 0.995);
  }

  @Test
  void calibrationPoolsPartsAndLeavesOutUselessOnes() {
    FrictionCalibration calibration = new FrictionCalibration(R80);
    Noise noise = new Noise(1e-4, 60, 1e-4);

    assertThat(calibration.add(new Specimen(runs(0.05, 0.002, 0.009), MASS_G, 1e-4), noise))
        .isEmpty();
    assertThat(calibration.add(new Specimen(runs(0.15, 0.004, 0.011, 0.007), MASS_G, 1e-4), noise))
        .isEmpty();
    assertThat(calibration.add(new Specimen(runs(0, 0.002, 0.02), MASS_G, 1e-4), noise))
        .contains("It is too well balanced to show friction.");
    assertThat(calibration.coefficient().perG()).isCloseTo(K, within(0.01));
    assertThat(calibration.coefficient().maxLossG()).isCloseTo(0.011, within(1e-9));
  }
}
