package dev.trivet.weighing;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The end of one part. An invalid part has no measurement; an invalid or undecided one has a
 * reason.
 */
public record Outcome(
    Verdict verdict,
    @Nullable String reason,
    @Nullable Measurement measurement,
    @Nullable Double limitGmm,
    @Nullable Correction correction,
    List<String> warnings) {

  public static Outcome invalid(String reason, PartType partType) {
    Double limitGmm = partType.limit() instanceof Limit.Fixed fixed ? fixed.limitGmm() : null;
    return new Outcome(Verdict.INVALID, reason, null, limitGmm, null, List.of());
  }

  public Outcome withWarning(String warning) {
    List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Outcome(verdict, reason, measurement, limitGmm, correction, more);
  }
}
