package dev.trivet.weighing;

import org.jspecify.annotations.Nullable;

/** The mass to take from the heavy side, or add opposite it. The mass needs a correction radius. */
public record Correction(
    @Nullable Double radiusMm, @Nullable Double massG, double removeAtDeg, double addAtDeg) {

  static Correction of(double unbalanceGmm, double heavySideDeg, @Nullable Double radiusMm) {
    Double massG = radiusMm == null ? null : unbalanceGmm / radiusMm;
    return new Correction(radiusMm, massG, heavySideDeg, (heavySideDeg + 180) % 360);
  }
}
