package dev.trivet.weighing;

import static dev.trivet.weighing.Rig.degreesApart;
import static dev.trivet.weighing.Rig.weigh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeighingPropertiesTest {
  @Property(seed = "11", tries = 200)
  void turningThePartTurnsOnlyTheAngle(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.01, max = 3) double eccentricityMm,
      @ForAll @DoubleRange(max = 360) double byDeg) {
    Measurement before = weigh(new Rig(seed).byHand(eccentricityMm, 40)).measurement();
    Measurement after = weigh(new Rig(seed).byHand(eccentricityMm, 40 + byDeg)).measurement();

    assertThat(after.unbalanceGmm()).isCloseTo(before.unbalanceGmm(), within(1e-5));
    assertThat(after.uncertaintyGmm()).isCloseTo(before.uncertaintyGmm(), within(1e-5));
    assertThat(degreesApart(after.angleDeg(), before.angleDeg() + byDeg)).isLessThan(0.01);
  }

  @Property(seed = "12", tries = 200)
  void fixtureErrorCancelsAndIsReported(
      @ForAll long seed,
      @ForAll Method method,
      @ForAll @DoubleRange(min = -1.5, max = 1.5) double dtheta2Deg,
      @ForAll @DoubleRange(min = -1.5, max = 1.5) double dtheta3Deg,
      @ForAll @DoubleRange(max = 360) double heavyDeg) {
    Rig rig = new Rig(seed);
    rig.dtheta2Deg = dtheta2Deg;
    rig.dtheta3Deg = dtheta3Deg;
    Measurement measured =
        weigh(Rig.R80.with(method, null), Rig.ARM, null, List.of(rig.byHand(0.08, heavyDeg)))
            .measurement();

    assertThat(measured.eccentricityMm()).isCloseTo(0.08, within(1e-5));
    assertThat(degreesApart(measured.angleDeg(), heavyDeg)).isLessThan(0.05);
    assertThat(measured.runs().get(0).platform().dtheta2Deg()).isCloseTo(dtheta2Deg, within(1e-3));
    assertThat(measured.runs().get(0).platform().dtheta3Deg()).isCloseTo(dtheta3Deg, within(1e-3));
  }

  @Property(seed = "13", tries = 200)
  void aConstantZeroOffsetCancels(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -0.05, max = 0.05) @Scale(4) double offsetG,
      @ForAll @DoubleRange(max = 360) double heavyDeg) {
    Rig rig = new Rig(seed);
    rig.offsetG = offsetG;

    // 50 mg is 3 g·mm of moment; a tenth of the uncertainty is what may be left of it.
    assertThat(weigh(rig.byHand(0.08, heavyDeg)).measurement().unbalanceGmm())
        .isCloseTo(0.08 * Rig.MASS_G, within(0.001));
  }

  @Property(seed = "14", tries = 500)
  void aPerfectPartGivesASmallFiniteAnswerAndPasses(@ForAll @IntRange(min = 0) int seed) {
    Rig rig = new Rig(seed);
    rig.noiseG = Rig.STEP_G;
    rig.dtheta2Deg = 0.25;
    Outcome outcome = weigh(rig.byHand(0, 0));

    assertThat(outcome.verdict()).isEqualTo(Verdict.PASS);
    assertThat(outcome.measurement().eccentricityMm()).isBetween(0.0, 0.002);
    assertThat(outcome.measurement().uncertaintyGmm()).isBetween(0.001, 0.1);
  }

  @Property(seed = "15", tries = 100)
  void anyNumberOfOrientationsFitsWithoutNoise(
      @ForAll long seed, @ForAll Method method, @ForAll @IntRange(min = 3, max = 12) int count) {
    Rig rig = new Rig(seed);
    double[] turnsDeg =
        IntStream.range(0, count)
            .mapToDouble(j -> 360.0 * j / count + rig.random.nextDouble(-10, 10))
            .toArray();
    Specimen specimen = new Specimen(List.of(rig.run(0.5, 10, turnsDeg)), null, 1e-10);
    Outcome outcome =
        new Weigher(Rig.R80.with(method, null), Rig.ARM)
            .weigh(specimen, new Repeatability(null).learn(specimen), new AxisWatch());

    assertThat(outcome.measurement().eccentricityMm()).isCloseTo(0.5, within(1e-6));
  }

  /** The station is told 0.1 mg, and must find out the real noise by itself. */
  @ParameterizedTest
  @CsvSource({"0, 1e-4", "0.0005, 1e-4", "0.002, 1e-4", "0.07, 1e-4", "0.07, 5e-4", "0, 5e-4"})
  void theUncertaintyCoversAbout95Percent(double eccentricityMm, double noiseG) {
    Rig rig = new Rig(16);
    rig.noiseG = noiseG;
    rig.dtheta3Deg = -0.3;
    Weigher weigher = new Weigher(Rig.R80, Rig.ARM);
    Repeatability repeatability = new Repeatability(null);
    int parts = 1500;
    int covered = 0;
    int angles = 0;
    double squares = 0;
    for (int part = 0; part < parts; part++) {
      Specimen specimen =
          new Specimen(List.of(rig.byHand(eccentricityMm, 7.0 * part)), null, Rig.STEP_G);
      Measurement measured =
          weigher.weigh(specimen, repeatability.learn(specimen), new AxisWatch()).measurement();
      if (measured != null) {
        double errorGmm = measured.unbalanceGmm() - eccentricityMm * Rig.MASS_G;
        covered += Math.abs(errorGmm) <= measured.uncertaintyGmm() ? 1 : 0;
        angles += measured.angleDeg() == null ? 0 : 1;
        squares += Math.pow(errorGmm / Rig.MASS_G, 2);
      }
    }

    assertThat((double) covered / parts).isBetween(0.93, eccentricityMm < 0.001 ? 0.99 : 0.975);
    // One reading's noise gives R·σ/(m·√2) along the radius, and √3 times that at zero.
    double expectedMm =
        80 * noiseG / (Rig.MASS_G * Math.sqrt(2)) * (eccentricityMm == 0 ? Math.sqrt(3) : 1);
    assertThat(Math.sqrt(squares / parts)).isLessThan(1.1 * expectedMm);
    if (eccentricityMm == 0) {
      assertThat(angles).isLessThan(parts / 20);
    }
  }
}
