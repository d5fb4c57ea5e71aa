package dev.trivet.line.faults;

import java.util.List;
import java.util.stream.IntStream;

/** One way of running a station. With markers an indexer turns the part, and otherwise a hand. */
public record Mode(boolean markers, boolean adaptive, boolean named, boolean equalMasses) {
  static final List<Mode> ALL =
      IntStream.range(0, 16)
          .mapToObj(
              bits -> new Mode((bits & 1) > 0, (bits & 2) > 0, (bits & 4) > 0, (bits & 8) > 0))
          .toList();
}
