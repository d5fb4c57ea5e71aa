package dev.trivet.simulator;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Micros;
import dev.trivet.simulator.Handshake.Answer;
import dev.trivet.simulator.SimulatedPlc.Handled;
import dev.trivet.text.Words;
import dev.trivet.weighing.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What a PLC was told of its parts, beside the truth. Shares run from 0 to 1. */
@Internal
public record Score(List<Handled> parts, double limitGmm) {
  /** The same without the first parts, from which a station learns. */
  public Score after(int skipped) {
    return new Score(parts.subList(Math.min(skipped, parts.size()), parts.size()), limitGmm);
  }

  /** Of one cell while it works, whatever the verdicts. */
  public double partsPerHour() {
    long busyMicros = parts.stream().mapToLong(it -> it.endMicros() - it.startMicros()).sum();
    return 3600 * parts.size() / Micros.toSeconds(busyMicros);
  }

  public double placementsPerPart() {
    return parts.stream().mapToInt(Handled::placements).average().orElse(Double.NaN);
  }

  public double measuredShare() {
    return (double) measured().count() / parts.size();
  }

  /** Of the measured parts, those whose truth lies within so many of their uncertainties. */
  public double shareWithin(double uncertainties) {
    return (double)
            measured()
                .filter(it -> Math.abs(errorGmm(it)) <= uncertainties * answer(it).uncertaintyGmm())
                .count()
        / measured().count();
  }

  public double shareOf(Verdict verdict) {
    return (double) judged(verdict).count() / parts.size();
  }

  public long badPassed() {
    return judged(Verdict.PASS).filter(it -> it.part().unbalanceGmm() > limitGmm).count();
  }

  public long goodFailed() {
    return judged(Verdict.FAIL).filter(it -> it.part().unbalanceGmm() <= limitGmm).count();
  }

  public long unanswered() {
    return parts.stream().filter(it -> it.answer() == null).count();
  }

  public double rmsErrorGmm() {
    return Math.sqrt(
        measured().mapToDouble(it -> errorGmm(it) * errorGmm(it)).average().orElse(Double.NaN));
  }

  public double medianUncertaintyGmm() {
    double[] sorted = measured().mapToDouble(it -> answer(it).uncertaintyGmm()).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  @Override
  public String toString() {
    return Words.format(
        "%d parts at %.0f an hour, %.2f placements each: %.1f %% measured, %.1f %% covered, %.1f %%"
            + " undecided, %d bad passed, %d good failed, %d unanswered; rms error %.3f and"
            + " uncertainty %.3f g·mm",
        parts.size(),
        partsPerHour(),
        placementsPerPart(),
        100 * measuredShare(),
        100 * shareWithin(1),
        100 * shareOf(Verdict.UNDECIDED),
        badPassed(),
        goodFailed(),
        unanswered(),
        rmsErrorGmm(),
        medianUncertaintyGmm());
  }

  private Stream<Handled> measured() {
    return parts.stream()
        .filter(it -> it.answer() != null && answer(it).verdict() != Verdict.INVALID);
  }

  private Stream<Handled> judged(Verdict verdict) {
    return parts.stream().filter(it -> it.answer() != null && answer(it).verdict() == verdict);
  }

  private static double errorGmm(Handled handled) {
    return answer(handled).unbalanceGmm() - handled.part().unbalanceGmm();
  }

  private static Answer answer(Handled handled) {
    return Objects.requireNonNull(handled.answer());
  }
}
