package dev.trivet.engine;

import dev.trivet.line.Event;

/** What enters a station's pipeline. */
sealed interface Arrival {
  /** What one read of a link brought. */
  final class Bytes implements Arrival {
    final long timeMicros;
    final int scale;
    final byte[] content;

    Bytes(long timeMicros, int scale, byte[] content) {
      this.timeMicros = timeMicros;
      this.scale = scale;
      this.content = content;
    }
  }

  /** An event that needs no decoding. */
  record Signal(Event event) implements Arrival {}
}
