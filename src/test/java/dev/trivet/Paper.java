package dev.trivet;

import dev.trivet.text.Words;
import dev.trivet.weighing.Orientation;
import java.util.List;

/** Table 1 of Lee's paper: a disk-drive arm at about 0, 120 and 240 degrees, on R = 80 mm. */
public final class Paper {
  public static final List<Orientation> TABLE_1 =
      List.of(
          new Orientation(5.5242, 5.4694, 5.4866, 0),
          new Orientation(5.5304, 5.4783, 5.4715, 120),
          new Orientation(5.5122, 5.4872, 5.4808, 240));

  /** Recomputed from the table; the paper prints 0.07287228. */
  public static final double ECCENTRICITY_MM = 0.07287538;

  private Paper() {}

  public static double grams(Orientation orientation, int scale) {
    return List.of(orientation.w1G(), orientation.w2G(), orientation.w3G()).get(scale);
  }

  public static String frame(double grams) {
    return Words.format("S S %10.4f g\r\n", grams);
  }
}
