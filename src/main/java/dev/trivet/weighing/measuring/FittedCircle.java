package dev.trivet.weighing.measuring;

import dev.trivet.weighing.Covariance;
import dev.trivet.weighing.Point;
import java.util.List;

/**
 * The circle on which a part's centre of gravity moves as the part is turned.
 *
 * @param eccentricityMm from the centre to the centre of gravity at the first orientation
 * @param covariance of {@code eccentricityMm}
 * @param turnsDeg each orientation's turn from the first, in the direction the part was turned
 */
record FittedCircle(
    Point centreMm, Point eccentricityMm, Covariance covariance, List<Double> turnsDeg) {}
