package dev.trivet.scale;

import java.util.function.Consumer;

/** Cuts one balance's bytes into lines and parses them, wherever the reads happen to end. */
public final class FrameDecoder {
  /** A longer line counts as one frame of kind {@code OTHER} for each such length. */
  public static final int LONGEST_LINE = 256;

  private static final byte XON = 0x11;
  private static final byte XOFF = 0x13;

  private final Protocol protocol;
  private final byte[] line = new byte[LONGEST_LINE];
  private final Frame frame = new Frame();
  private int length;
  private boolean overlong;

  public FrameDecoder(Protocol protocol) {
    this.protocol = protocol;
  }

  public void decode(byte[] bytes, Consumer<Frame> out) {
    for (byte next : bytes) {
      if (next == '\r' || next == '\n') {
        if (length > 0 && !overlong) {
          protocol.parse(line, length, frame);
          out.accept(frame);
        }
        reset();
      } else if (next != XON && next != XOFF && (next != 0 || length > 0)) {
        append(next, out);
      }
    }
  }

  /** Drops a partial line, because what comes next does not continue it. */
  public void reset() {
    length = 0;
    overlong = false;
  }

  private void append(byte next, Consumer<Frame> out) {
    if (length == LONGEST_LINE) {
      length = 0;
      overlong = true;
      frame.set(Frame.Kind.OTHER);
      out.accept(frame);
    }
    line[length++] = next;
  }
}
