package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.correction.CorrectionPlanner;
import org.jspecify.annotations.Nullable;

/** The mass to take from the heavy side, or add opposite it. The mass needs a correction radius. */
public record Correction(
    @Nullable Double radiusMm,
    @Nullable Double massG,
    double removeAtDeg,
    double addAtDeg,
    @Internal @Nullable CorrectionPlan plan) {
  public Correction(
      @Nullable Double radiusMm, @Nullable Double massG, double removeAtDeg, double addAtDeg) {
    this(radiusMm, massG, removeAtDeg, addAtDeg, null);
  }

  @Internal
  public static Correction of(
      Measurement measurement, double heavySideDeg, PartType type, double limitGmm) {
    Double radiusMm = type.correctionRadiusMm();
    CorrectionMethod method = type.correctionMethod();
    return new Correction(
        radiusMm,
        radiusMm == null ? null : measurement.unbalanceGmm() / radiusMm,
        heavySideDeg,
        (heavySideDeg + 180) % 360,
        radiusMm == null || method == null
            ? null
            : CorrectionPlanner.plan(method, radiusMm, measurement, limitGmm));
  }
}
