package dev.trivet.line;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;

/** What a station is weighing for. Only production parts are judged, counted and charted. */
@Internal
public enum Purpose {
  PRODUCTION,

  /** Loads are ignored until another purpose is set. */
  CALIBRATION,

  /** The rest last for one measured part, so that a forgotten one cannot last a shift. */
  PROVING,
  MASTER,
  /** One seating of an index test. */
  TOOLING;

  public static Purpose of(Marker marker) {
    return Words.constant(Purpose.class, "purpose", marker.part());
  }
}
