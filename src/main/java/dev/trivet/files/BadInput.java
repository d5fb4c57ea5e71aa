package dev.trivet.files;

/** A mistake in a user's input. The message names the place and the cause, and is all they see. */
public final class BadInput extends RuntimeException {
  public BadInput(String place, String cause) {
    super(place + ": " + cause, null, false, false);
  }

  /** The place of a line in a file. */
  public static String place(String file, long line) {
    return file + ", line " + line;
  }
}
