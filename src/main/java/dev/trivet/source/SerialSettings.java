package dev.trivet.source;

import dev.trivet.text.Words;

/** A serial port and its line settings; {@code framing} is data bits, parity and stop bits. */
public record SerialSettings(String port, int baud, String framing) {
  @Override
  public String toString() {
    return Words.printable(port) + " at " + baud + " " + framing;
  }
}
