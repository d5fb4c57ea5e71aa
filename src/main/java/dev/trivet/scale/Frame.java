package dev.trivet.scale;

/** What one line from a balance said. A decoder reuses one of these, so copy what you need. */
public final class Frame {
  /** The kinds of line. Only the first three carry a weight. */
  public enum Kind {
    STABLE,
    UNSTABLE,
    /** A weight with no stability flag. */
    WEIGHT,
    OVERLOAD,
    UNDERLOAD,
    BUSY,
    ERROR,
    ACK,
    OTHER
  }

  private Kind kind = Kind.OTHER;
  private double grams = Double.NaN;
  private double stepG = Double.NaN;

  public Kind kind() {
    return kind;
  }

  /** The weight, or NaN if the line carries none. */
  public double grams() {
    return grams;
  }

  /** What the last digit is worth, or NaN if the line carries no weight. */
  public double stepG() {
    return stepG;
  }

  void set(Kind newKind) {
    set(newKind, Double.NaN, Double.NaN);
  }

  void set(Kind newKind, double newGrams, double newStepG) {
    kind = newKind;
    grams = newGrams;
    stepG = newStepG;
  }
}
