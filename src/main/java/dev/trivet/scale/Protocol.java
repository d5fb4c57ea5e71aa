package dev.trivet.scale;

import java.util.Map;

/** One maker's line format and commands. It keeps no state between lines. */
public interface Protocol {
  /** The protocols by the names that the configuration uses. */
  static Map<String, Protocol> all() {
    return Map.of("mt-sics", new MtSics());
  }

  /** Reads one line, without its terminator, into {@code frame}. It never throws. */
  void parse(byte[] line, int length, Frame frame);

  /** Makes the balance send weights continuously. */
  byte[] startCommand();

  /** Ends the stream, and changes nothing else in the balance. */
  byte[] stopCommand();

  int factoryBaud();

  /** Data bits, parity and stop bits, such as 8N1. */
  String factoryFraming();
}
