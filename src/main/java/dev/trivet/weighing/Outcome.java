package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The end of one part. An invalid part has no measurement; an invalid or undecided one has a
 * reason.
 *
 * @param audit null unless an adaptive station checked its learned axis by this part
 * @param reasonCode set whenever there is a reason
 */
public record Outcome(
    Verdict verdict,
    @Nullable String reason,
    @Nullable Measurement measurement,
    @Nullable Double limitGmm,
    @Nullable Correction correction,
    List<String> warnings,
    @Nullable Audit audit,
    @Nullable ReasonCode reasonCode) {
  public Outcome(
      Verdict verdict,
      @Nullable String reason,
      @Nullable Measurement measurement,
      @Nullable Double limitGmm,
      @Nullable Correction correction,
      List<String> warnings,
      @Nullable Audit audit) {
    this(
        verdict,
        reason,
        measurement,
        limitGmm,
        correction,
        warnings,
        audit,
        reason == null ? null : ReasonCode.OTHER);
  }

  public Outcome(
      Verdict verdict,
      @Nullable String reason,
      @Nullable Measurement measurement,
      @Nullable Double limitGmm,
      @Nullable Correction correction,
      List<String> warnings) {
    this(verdict, reason, measurement, limitGmm, correction, warnings, null);
  }

  public static Outcome invalid(String reason, PartType partType) {
    return invalid(ReasonCode.OTHER, reason, partType);
  }

  @Internal
  public static Outcome invalid(ReasonCode code, String reason, PartType partType) {
    Double limitGmm = partType.limit() instanceof Limit.Fixed fixed ? fixed.limitGmm() : null;
    return new Outcome(Verdict.INVALID, reason, null, limitGmm, null, List.of(), null, code);
  }

  public Outcome withWarning(String warning) {
    List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Outcome(verdict, reason, measurement, limitGmm, correction, more, audit, reasonCode);
  }

  @Internal
  public Outcome withAudit(@Nullable Audit other) {
    return new Outcome(
        verdict, reason, measurement, limitGmm, correction, warnings, other, reasonCode);
  }
}
