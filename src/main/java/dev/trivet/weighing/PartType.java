package dev.trivet.weighing;

import org.jspecify.annotations.Nullable;

/** A kind of part: its limit, if it has one, and the radius at which it is corrected. */
public record PartType(String name, @Nullable Limit limit, @Nullable Double correctionRadiusMm) {
  public static final PartType UNNAMED = new PartType("default", null, null);
}
