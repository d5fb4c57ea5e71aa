package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The three settled readings, net of zero, with the part turned by nominally {@code turnDeg}.
 *
 * @param settlingS how long they took to settle, where that is known
 */
public record Orientation(
    double w1G, double w2G, double w3G, double turnDeg, @Nullable Double settlingS) {
  public Orientation(double w1G, double w2G, double w3G, double turnDeg) {
    this(w1G, w2G, w3G, turnDeg, null);
  }

  /** The nominal turn of the orientation with this index, when all are equally spaced. */
  public static double evenTurnDeg(int index, int orientations) {
    return 360.0 * index / orientations;
  }

  public double massG() {
    return w1G + w2G + w3G;
  }

  /** How far apart the two sets of readings are. */
  @Internal
  public double distanceG(Orientation other) {
    return Math.hypot(Math.hypot(w1G - other.w1G, w2G - other.w2G), w3G - other.w3G);
  }

  boolean readsTheSameAs(Orientation other) {
    return w1G == other.w1G && w2G == other.w2G && w3G == other.w3G;
  }
}
