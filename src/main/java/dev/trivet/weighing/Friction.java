package dev.trivet.weighing;

import org.jspecify.annotations.Nullable;

/** How a result was corrected for friction, or why it was not. The note is a sentence. */
public record Friction(
    Basis basis, String note, @Nullable Double trueMassG, @Nullable Double massLossG) {
  /** What the correction rests on. */
  public enum Basis {
    NONE,
    REPEATS,
    COEFFICIENT
  }
}
