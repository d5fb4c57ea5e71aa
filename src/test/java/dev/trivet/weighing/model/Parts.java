package dev.trivet.weighing.model;

import dev.trivet.weighing.Method;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.Point;
import dev.trivet.weighing.WeighingSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Points with known answers, on an indexer whose readings have next to no noise. */
final class Parts {
  static final WeighingSettings INDEXER =
      new WeighingSettings(80, 0.01, Method.AUTO, 0.01, 0, 1, null, null, Map.of());
  static final Noise SILENT = new Noise(1e-9, 1000, 1e-9);
  static final Point AXIS = new Point(0.01, -0.02);

  private Parts() {}

  /** A part that was seen to turn about this centre, with no play. */
  static PartPoints about(Point centreMm) {
    return at(centreMm, 0.05, 0, new Random(0), 0, 120, 240).asTurned();
  }

  static PartPoints at(
      Point centreMm, double radiusMm, double playMm, Random random, double... turnsDeg) {
    List<Point> pointsMm =
        Arrays.stream(turnsDeg)
            .mapToObj(
                deg ->
                    centreMm
                        .plus(Point.polar(radiusMm, Math.toRadians(deg)))
                        .plus(
                            new Point(random.nextGaussian(), random.nextGaussian()).times(playMm)))
            .toList();
    return new PartPoints(pointsMm, List.of(0.0, 120.0, 240.0), 16.5, 0, new Point(0, 0));
  }

  static List<PartPoints> withPlay(int count, Point centreMm, double playMm, Random random) {
    return Stream.generate(() -> at(centreMm, 0.08, playMm, random, 0, 120, 240).asTurned())
        .limit(count)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static SeatingEstimator estimate(List<PartPoints> parts) {
    return new SeatingEstimator(
        parts.stream().filter(PartPoints::isAccepted).toList(), INDEXER, SILENT);
  }
}
