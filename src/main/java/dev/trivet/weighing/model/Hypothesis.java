package dev.trivet.weighing.model;

import dev.trivet.annotation.Internal;

/**
 * What best explains a part's points, given the axis and the seating that were learned before it.
 */
@Internal
public enum Hypothesis {
  /** It fits. If it was seen to turn, the axis rests on it. */
  USUAL,
  /** Its points coincide, away from the axis. */
  NOT_TURNED,
  /** It does not fit, and something tells that its placements are one part's. */
  BADLY_SEATED,
  /** It does not fit, or there is no axis to try it by, and its neighbours may weigh the same. */
  MIXED,
  /** It turned about another centre, and so did the parts before it or the platform was moved. */
  AXIS_STEPPED;

  /** Whether the estimates rest on such a part. */
  public boolean isAccepted() {
    return this == USUAL || this == AXIS_STEPPED;
  }
}
