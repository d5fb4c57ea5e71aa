package dev.trivet.line.signal;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Settled;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the scales would read at rest.
 *
 * @param boundG how far a scale may be from that, beyond its usual noise
 * @param window null if the readings were at rest, or nearly so
 */
@Internal
public record RestEstimate(List<Double> grossG, double boundG, Settled.@Nullable Window window) {
  public RestEstimate(List<Double> grossG, double boundG) {
    this(grossG, boundG, null);
  }

  /** The standard deviation of a tapered mean, or else 0. */
  public double noiseG() {
    return window == null ? 0 : window.noiseG();
  }
}
