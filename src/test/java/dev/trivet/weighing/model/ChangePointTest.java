package dev.trivet.weighing.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trivet.weighing.Point;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChangePointTest {
  private final Random random = new Random(4);
  private final List<PartPoints> parts = Parts.withPlay(20, Parts.AXIS, 0.001, random);

  private List<PartPoints> follow(int count, double stepMm, double playMm, Hypothesis hypothesis) {
    List<PartPoints> later =
        Parts.withPlay(count, Parts.AXIS.plus(new Point(stepMm, 0)), playMm, random);
    later.forEach(part -> part.hypothesis = hypothesis);
    parts.addAll(later);
    return later;
  }

  private ChangePoint ofRejected() {
    return ChangePoint.ofRejected(parts, 0, Parts.estimate(parts));
  }

  private ChangePoint ofMisfit() {
    return ChangePoint.ofMisfit(parts, 0, Parts.estimate(parts));
  }

  @Test
  void aSteadyStationOrOneWildPartIsNoChange() {
    assertThat(ofMisfit()).isNull();
    follow(1, 0.05, 0.001, Hypothesis.BADLY_SEATED);

    assertThat(ofRejected()).isNull();
    assertThat(ofMisfit()).isNull();
  }

  @Test
  void twoTurnedPartsThatAgreeAreAStepAndTwoThatDifferAreNot() {
    follow(1, -0.05, 0.001, Hypothesis.BADLY_SEATED);
    List<PartPoints> later = follow(1, 0.05, 0.001, Hypothesis.BADLY_SEATED);
    assertThat(ofRejected()).isNull();

    later.addAll(follow(1, 0.05, 0.001, Hypothesis.BADLY_SEATED));

    assertThat(ofRejected()).isEqualTo(new ChangePoint(later, true));
  }

  @Test
  void unturnedPartsAreNoStepHoweverWellTheyAgree() {
    follow(12, 0.05, 0.001, Hypothesis.NOT_TURNED).forEach(part -> part.turned = false);

    assertThat(ofRejected()).isNull();
    assertThat(ofMisfit()).isNull();
  }

  @Test
  void partsThatScatterMoreAreGrownPlayFromTheFirstOfThem() {
    List<PartPoints> later = follow(6, 0, 0.005, Hypothesis.USUAL);

    assertThat(ofMisfit()).isEqualTo(new ChangePoint(later, false));
  }
}
