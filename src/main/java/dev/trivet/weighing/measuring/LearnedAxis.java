package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.Point;

/**
 * The axis that earlier parts turned about, as one part's readings would show it.
 *
 * @param varianceMm2 along either direction
 */
@Internal
public record LearnedAxis(Point placeMm, double varianceMm2) {}
