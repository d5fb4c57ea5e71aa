package dev.trivet.weighing.model;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Assessment;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.ReasonCode;
import dev.trivet.weighing.Repeatability;
import dev.trivet.weighing.Specimen;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.decision.Decision.Condition;
import dev.trivet.weighing.decision.Doubt;
import dev.trivet.weighing.measuring.Seating;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Assesses the parts of one file in order. Unlike a live station it can look ahead, so even the
 * first part is weighed with the seating and the axis that the next ones show.
 */
@Internal
public final class FileAssessor {
  /** Fewer parts may well come from unrelated days, and would teach too little to be worth it. */
  private static final int MANY_PARTS = 5;

  /** A file's readings come net of a zero which is not known. */
  private static final List<Double> NO_ZERO = List.of(0.0, 0.0, 0.0);

  private final WeighingSettings settings;
  private final PartType type;
  private final List<Specimen> specimens;
  private final Repeatability repeatability;
  private final PartModel model;
  private final Map<Integer, PartPoints> previewed = new HashMap<>();
  private int next;

  public FileAssessor(
      WeighingSettings settings,
      @Nullable Double repeatabilityG,
      PartType type,
      List<Specimen> specimens) {
    this.settings = settings;
    this.type = type;
    this.specimens = specimens;
    repeatability = new Repeatability(repeatabilityG);
    model = new PartModel(settings);
    // Backwards, so that the model ends on the axis that the file starts with.
    Repeatability ahead = new Repeatability(repeatabilityG);
    for (int i = Math.min(Thresholds.MAX_PARTS, specimens.size()) - 1;
        i >= 0 && specimens.size() > 1;
        i--) {
      PartModel.Sample sample = sample(specimens.get(i), ahead);
      if (sample.specimen().runs().size() == 1 && sample.canTeach(type)) {
        PartPoints part =
            model.points(
                new PartModel.Sample(
                    sample.specimen(),
                    NO_ZERO,
                    sample.pooled(),
                    sample.pooled(),
                    sample.byMarkers()),
                0);
        model.learn(part, sample, false);
        previewed.put(i, part);
      }
    }
  }

  /** If a part was not turned, its eccentricity may be its distance from the platform's centre. */
  public static Doubt identicalReadings(Point placeMm) {
    return new Doubt(
        ReasonCode.NO_TURN_SEEN,
        "The readings are identical at every orientation: the part was not turned, or it is"
            + " perfectly balanced.",
        Doubt.Effect.NO_PASS,
        placeMm.length());
  }

  public Assessment next() {
    PartPoints seen = previewed.remove(next);
    PartModel.Sample sample = sample(specimens.get(next++), repeatability);
    Assessment given = Assessment.of(sample.own(), Seating.given(settings)).onTheUsersWord();
    if (!sample.canTeach(type)) {
      return given;
    }
    if (specimens.size() == 1 || sample.specimen().runs().size() > 1) {
      return withoutAxis(sample, given.showing(Condition.TURNED, true));
    }
    if (seen != null) {
      model.forget(seen);
    }
    Assessment learned = model.learn(sample, false).assessment().onTheUsersWord();
    return specimens.size() < MANY_PARTS && seen != null && seen.turned
        ? given.showing(Condition.TURNED, true)
        : learned;
  }

  /** The user's word stands for the turn too. Only readings equal to the last digit cost a pass. */
  private Assessment withoutAxis(PartModel.Sample sample, Assessment given) {
    PartPoints part = model.points(sample, 0);
    if (sample.specimen().runs().get(0).readsAlike()) {
      return given.doubting(identicalReadings(part.nominal.centreMm()));
    }
    return new PartClassifier(part, new SeatingEstimator(List.of(), settings, sample.pooled()))
            .showsTurn()
        ? given
        : given.doubting(
            Doubt.warning(
                "The orientations read too alike to prove that the part was turned. If it was not,"
                    + " this result says nothing of its unbalance."));
  }

  private static PartModel.Sample sample(Specimen specimen, Repeatability pool) {
    return new PartModel.Sample(
        specimen, NO_ZERO, pool.learn(specimen), pool.current(specimen.stepG()), false);
  }
}
