package dev.trivet.engine;

import dev.trivet.line.StationSettings;
import dev.trivet.scale.Protocol;
import dev.trivet.source.Link;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * A station as it is connected.
 *
 * @param scales scales 1 to 3, and then the reference scale if there is one
 * @param clockMicros a clock that never runs backwards
 */
public record Wiring(StationSettings settings, List<Scale> scales, LongSupplier clockMicros) {
  /** Where one balance's bytes come from, and how to read them. */
  public record Scale(Link link, Protocol protocol) {}

  /** The machine's steady clock, which setting the date does not move. */
  public static long steadyMicros() {
    return System.nanoTime() / 1000;
  }

  Instant timeOf(long micros) {
    return Instant.now().minus(clockMicros.getAsLong() - micros, ChronoUnit.MICROS);
  }
}
