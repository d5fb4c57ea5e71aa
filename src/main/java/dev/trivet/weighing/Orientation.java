package dev.trivet.weighing;

/** The three settled readings, net of zero, with the part turned by nominally {@code turnDeg}. */
public record Orientation(double w1G, double w2G, double w3G, double turnDeg) {
  /** The nominal turn of the orientation with this index, when all are equally spaced. */
  public static double evenTurnDeg(int index, int orientations) {
    return 360.0 * index / orientations;
  }

  public double massG() {
    return w1G + w2G + w3G;
  }

  boolean readsTheSameAs(Orientation other) {
    return w1G == other.w1G && w2G == other.w2G && w3G == other.w3G;
  }
}
