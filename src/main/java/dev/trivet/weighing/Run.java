package dev.trivet.weighing;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The orientations taken on one seating of the platform. */
public record Run(List<Orientation> orientations) {
  public static final int FEWEST_ORIENTATIONS = 3;
  public static final int MOST_ORIENTATIONS = 72;

  public Run {
    orientations = List.copyOf(orientations);
  }

  public double massG() {
    return masses().getAverage();
  }

  double massRangeG() {
    DoubleSummaryStatistics masses = masses();
    return masses.getMax() - masses.getMin();
  }

  private DoubleSummaryStatistics masses() {
    return orientations.stream().mapToDouble(Orientation::massG).summaryStatistics();
  }
}
