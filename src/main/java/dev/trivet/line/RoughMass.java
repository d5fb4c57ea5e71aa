package dev.trivet.line;

import java.util.List;

/** A gross mass known only to within {@code toleranceG}. */
public record RoughMass(double grams, double toleranceG) {
  /** The median, give or take twice the range of the middle half. */
  static RoughMass of(List<Double> samplesG) {
    List<Double> sorted = samplesG.stream().sorted().toList();
    int quarter = sorted.size() / 4;
    double medianG = sorted.get(sorted.size() / 2);
    double rangeG = sorted.get(sorted.size() - 1 - quarter) - sorted.get(quarter);
    return new RoughMass(medianG, sorted.size() < 2 ? Math.abs(medianG) : 2 * rangeG);
  }

  boolean couldBe(RoughMass other) {
    return Math.abs(grams - other.grams) <= toleranceG + other.toleranceG;
  }
}
