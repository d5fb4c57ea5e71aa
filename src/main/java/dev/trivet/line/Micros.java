package dev.trivet.line;

/** Conversions for the station clock. */
public final class Micros {
  private Micros() {}

  public static long of(double seconds) {
    return Math.round(seconds * 1e6);
  }

  public static double toSeconds(long micros) {
    return micros / 1e6;
  }
}
