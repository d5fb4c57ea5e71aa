package dev.trivet.config;

import dev.trivet.line.StationSettings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A whole configuration file. */
public record Config(Http http, Map<String, Station> stations) {
  /** Where the service listens; {@code place} is where the file says so. */
  public record Http(String host, int port, String place) {
    public static final String LOOPBACK = "127.0.0.1";
  }

  /** A station. Its scales are 1 to 3 and then any reference scale; a replay needs none. */
  public record Station(StationSettings settings, List<Scale> scales, String place) {}

  /** One balance. Line settings that are null are the maker's. */
  public record Scale(
      String source,
      String protocol,
      @Nullable Integer baud,
      @Nullable String framing,
      String place) {}
}
