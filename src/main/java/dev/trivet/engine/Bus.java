package dev.trivet.engine;

/** The event bus addresses. Every message is a {@code JsonObject}. */
public final class Bus {
  public static final String RESULTS = "trivet.results";
  public static final String STATUS = "trivet.status";

  private Bus() {}
}
