package dev.trivet.line.stability;

import dev.trivet.line.signal.RestEstimate;
import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import dev.trivet.weighing.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was left of the settling when loads were guessed at one stage of it, as learned from the
 * loads that then came to rest. Its mean corrects the next guess, and its scatter bounds it.
 */
final class SettlingTail {
  /** On a real balance, the first three loads have settled well and the fourth badly. */
  private static final int MIN_CHECKS = 6;

  /** The largest of so many misses holds for 12 of the next 13, whatever their distribution. */
  private static final int CHECKS_FOR_ANY_SHAPE = 12;

  /** Until then, this makes the interval one of about 99 %. */
  private static final double FEW_CHECKS_FACTOR = 1.5;

  private static final int CHECKS_KEPT = 16;
  private static final double SAME_AGE_S = 0.025;

  private static final Form<List<Double>> MISS =
      new Form<>(List.of(), (snapshot, it) -> snapshot.list(it, Snapshot.NUMBER));

  /** For each check, each scale's guess less its resting value. */
  private final List<List<Double>> missesG = new ArrayList<>();

  /** For each check, how long after the placement it was guessed. */
  private final List<Double> agesS = new ArrayList<>();

  /** The present load's; empty until it has reached this stage. */
  private List<Double> guessG = List.of();

  private double guessAgeS;

  private int checks() {
    return missesG.size();
  }

  boolean hasGuess() {
    return !guessG.isEmpty();
  }

  /** {@code ageS} is the time since the load was placed. */
  void guess(List<Double> grossG, double ageS) {
    guessG = grossG;
    guessAgeS = ageS;
  }

  /**
   * A swing that seems to die sooner or later than any that was checked may be in another
   * half-cycle.
   */
  boolean isAtCheckedAge() {
    return agesS.stream().anyMatch(ageS -> Math.abs(ageS - guessAgeS) <= SAME_AGE_S);
  }

  void forgetGuess() {
    guessG = List.of();
  }

  void forgetAll() {
    missesG.clear();
    agesS.clear();
    forgetGuess();
  }

  void onRest(List<Double> restingG) {
    if (hasGuess()) {
      missesG.add(minus(guessG, restingG));
      agesS.add(guessAgeS);
      if (checks() > CHECKS_KEPT) {
        missesG.remove(0);
        agesS.remove(0);
      }
      forgetGuess();
    }
  }

  double missG(List<Double> laterG) {
    return SettlingEstimate.rms(minus(guessG, laterG));
  }

  /** The guess and its bound, or null until there are checks enough. */
  @Nullable RestEstimate corrected(double stepG) {
    int count = checks();
    if (count < MIN_CHECKS) {
      return null;
    }
    List<Double> meanG =
        IntStream.range(0, guessG.size())
            .mapToObj(scale -> missesG.stream().mapToDouble(miss -> miss.get(scale)).sum() / count)
            .toList();
    double aboutMeanG =
        boundG(missesG.stream().map(miss -> minus(miss, meanG)).toList(), count - 1, stepG);
    double aboutZeroG = boundG(missesG, count, stepG);
    // The mean miss is taken off only where it is known well enough to help.
    return aboutMeanG < aboutZeroG
        ? new RestEstimate(minus(guessG, meanG), aboutMeanG)
        : new RestEstimate(guessG, aboutZeroG);
  }

  /** Student's 95 % prediction interval, widened because a real balance's misses are skewed. */
  private static double boundG(List<List<Double>> residualsG, int degrees, double stepG) {
    int count = residualsG.size();
    List<Double> sizesG = residualsG.stream().map(SettlingEstimate::rms).toList();
    // Misses that are equal to the last digit still differ by their rounding.
    double rmsG = Math.max(SettlingEstimate.rms(sizesG), stepG / Math.sqrt(12));
    double predictedG =
        Budget.student(degrees) * rmsG * Math.sqrt((2.0 * count - degrees) / degrees);
    return count < CHECKS_FOR_ANY_SHAPE
        ? FEW_CHECKS_FACTOR * predictedG
        : Math.max(predictedG, Collections.max(sizesG));
  }

  private static List<Double> minus(List<Double> grams, List<Double> others) {
    return IntStream.range(0, grams.size()).mapToObj(i -> grams.get(i) - others.get(i)).toList();
  }

  void saveOrRestore(Snapshot snapshot) {
    snapshot.refill(missesG, MISS);
    snapshot.refill(agesS, Snapshot.NUMBER);
    guessG = snapshot.list(guessG, Snapshot.NUMBER);
    guessAgeS = snapshot.number(guessAgeS);
  }
}
