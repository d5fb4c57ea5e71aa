package dev.trivet.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MarkersTest {
  private final Scene scene = new Scene().pause(2);

  private Scene index(double eccentricityMm, int... degrees) {
    for (int each : degrees) {
      scene
          .put(16.5, eccentricityMm, 30 + each)
          .mark("orientation", Integer.toString(each))
          .pause(3);
    }
    return scene;
  }

  @Test
  void partsOfEqualMassAreToldApartAndNeedNoLifting() {
    scene.mark("part", "A");
    index(0.05, 0, 120, 240).lift().mark("part", "B");
    index(0.12, 0, 90, 200).lift();

    assertThat(scene.verdicts()).containsExactly("pass", "fail");
    assertThat(scene.results).extracting(Result::part).containsExactly("A", "B");
    assertThat(scene.measurement(1).angleDeg()).isCloseTo(30, within(0.5));
    assertThat(scene.status().waitingFor()).isEqualTo(Status.Awaited.MARKER);
  }

  @Test
  void onlyReadingsAfterTheMarkerCount() {
    scene.mark("part", "A").put(16.5, 0.12, 200).pause(5);
    scene.mark("orientation", "0").pause(0.5).put(16.5, 0.05, 30).pause(3);
    index(0.05, 120, 240);

    assertThat(scene.verdicts()).containsExactly("pass");
  }

  @Test
  void anOrientationMarkedTooSoonSpoilsItsPartAlone() {
    scene.mark("part", "A").put(16.5, 0.05, 30).mark("orientation", "0").pause(0.8);
    index(0.05, 120, 240).lift().mark("part", "B");
    index(0.05, 0, 120, 240);

    assertThat(scene.verdicts()).containsExactly("invalid", "pass");
    assertThat(scene.reason(0)).contains("No load settled at 0 degrees", "too soon");
  }

  @Test
  void anOrientationMayBeTakenAgain() {
    scene.mark("part", "A");
    index(0.05, 0).put(16.5, 0.3, 0).mark("orientation", "120").pause(3);
    index(0.05, 120, 240);

    assertThat(scene.verdicts()).containsExactly("pass");
  }

  @Test
  void aButtonAloneIsEnoughAndStartingOverEndsThePart() {
    index(0.05, 0, 120).lift();
    index(0.12, 0, 120, 240);

    assertThat(scene.verdicts()).containsExactly("invalid", "fail");
  }

  @Test
  void aNamedPartThatNeverComesTimesOutAndAnAbortedOneEndsAtOnce() {
    scene.mark("part", "A").mark("orientation", "0").pause(61).mark("part", "B");
    index(0.05, 0).mark("abort", "");

    assertThat(scene.reason(0)).contains("timed out after 0 of 3");
    assertThat(scene.reason(1)).isEqualTo("The part was aborted.");
  }

  @Test
  void aTrueMassThatComesLateIsNotGivenToTheNextPart() {
    scene.mark("part", "A").mark("true_mass", "16.5002");
    index(0.05, 0, 120, 240).mark("true_mass", "16.504").lift().mark("part", "B");
    index(0.05, 0, 120, 240);

    assertThat(scene.measurement(0).friction().trueMassG()).isEqualTo(16.5002);
    assertThat(scene.measurement(1).friction().trueMassG()).isNull();
  }
}
