package dev.trivet.tuning;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Marker;
import dev.trivet.line.Micros;
import dev.trivet.line.StationSettings;
import dev.trivet.tuning.Activity.Span;
import java.util.ArrayList;
import java.util.List;

/** How long the indexer takes for a turn, and the robot for a change of part. */
@Internal
public record Handling(double indexS, double changeS) {

  double partsAnHour(double dwellS, int placements) {
    return 3600 / (placements * dwellS + (placements - 1) * indexS + changeS);
  }

  /**
   * The time for which the platform was left alone after each orientation marker. A recording does
   * not say when that ended, so the handling is taken off the time until the next marker.
   */
  List<Span> holds(RecordedInput recorded, StationSettings station) {
    Double dwellS = station.stability().dwellS();
    List<Span> holds = new ArrayList<>();
    Marker last = null;
    double movingS = indexS;
    for (Marker marker : recorded.all(Marker.class)) {
      if (marker.kind() == Marker.Kind.PART) {
        movingS = changeS;
      } else if (marker.kind() == Marker.Kind.ORIENTATION) {
        if (last != null) {
          double gapS = Micros.toSeconds(marker.timeMicros() - last.timeMicros());
          double holdS = Math.max(gapS - movingS, dwellS == null || dwellS > gapS ? 0 : dwellS);
          holds.add(new Span(last.timeMicros(), last.timeMicros() + Micros.of(holdS)));
        }
        last = marker;
        movingS = indexS;
      }
    }
    return holds.stream().filter(hold -> hold.seconds() > 0).toList();
  }
}
