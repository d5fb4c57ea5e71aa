package dev.trivet.weighing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that was read from one part; {@code stepG} is the display step of the coarsest scale. */
public record Specimen(List<Run> runs, @Nullable Double trueMassG, double stepG) {
  public static final int MOST_RUNS = 100;

  public Specimen {
    runs = List.copyOf(runs);
  }
}
