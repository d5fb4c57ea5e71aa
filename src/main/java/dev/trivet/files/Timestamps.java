package dev.trivet.files;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times whose order of day and month cannot be mistaken. */
final class Timestamps {
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?:(?:(?<year>\\d{4})[-/.] ?(?<month>\\d\\d?)[-/.] ?(?<day>\\d\\d?)\\.?"
              + "|(?<dottedDay>\\d\\d?)\\.(?<dottedMonth>\\d\\d?)\\.(?<dottedYear>\\d{4}))[T ] ?)?"
              + "(?<hour>\\d\\d?):(?<minute>\\d\\d):(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?"
              + "(?: ?(?<half>[AP]M))? ?(?:Z|UTC|GMT|(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?",
          Pattern.CASE_INSENSITIVE);

  private Timestamps() {}

  /**
   * Microseconds since 1970. Without an offset the time is UTC, and without a date it is that
   * day's.
   *
   * @throws IllegalArgumentException with words that follow the quoted text
   */
  static long parseMicros(String text) {
    Matcher parts = TIMESTAMP.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "is neither seconds nor a timestamp with the year first, such as"
              + " 2026-03-01T08:15:30.250Z");
    }
    try {
      String offset = parts.group("offset");
      Instant instant =
          date(parts).atTime(time(parts)).toInstant(ZoneOffset.of(offset == null ? "Z" : offset));
      return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
    } catch (DateTimeException impossible) {
      throw new IllegalArgumentException("is not a possible date and time", impossible);
    }
  }

  private static LocalDate date(Matcher parts) {
    if (parts.group("year") != null) {
      return LocalDate.of(whole(parts, "year"), whole(parts, "month"), whole(parts, "day"));
    }
    return parts.group("dottedYear") == null
        ? LocalDate.EPOCH
        : LocalDate.of(
            whole(parts, "dottedYear"), whole(parts, "dottedMonth"), whole(parts, "dottedDay"));
  }

  private static LocalTime time(Matcher parts) {
    int hour = whole(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    String nanos = (Objects.toString(parts.group("fraction"), "") + "000000000").substring(0, 9);
    return LocalTime.of(
        hour, whole(parts, "minute"), whole(parts, "second"), Integer.parseInt(nanos));
  }

  private static int whole(Matcher parts, String group) {
    return Integer.parseInt(parts.group(group));
  }
}
