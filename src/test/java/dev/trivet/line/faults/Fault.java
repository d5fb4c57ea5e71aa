package dev.trivet.line.faults;

/** The ordinary faults of a line. {@link FaultCase} says what each does. */
public enum Fault {
  NONE,
  RELOAD,
  KILL,
  TYPE_REMOVED,
  HEAVIER_ADAPTER,
  CELL_FROZEN,
  BOARD_FROZEN,
  CELL_DEAD,
  LINK_LOST,
  READINGS_LOST,
  CABLES_SWAPPED,
  HAND_ON_PLATFORM,
  BUMP,
  CHIP_FALLS,
  ZERO_PRESSED,
  ABORT_PRESSED,
  STALLED_INDEXER,
  SHORT_TURN,
  SKIPPED_PLACEMENT,
  HABIT_TURN,
  NEXT_ID_EARLY,
  SKIPPED_MARKER,
  DOUBLED_MARKER,
  PART_NOT_CHANGED;

  boolean canBefall(Mode mode) {
    return switch (this) {
      case SKIPPED_PLACEMENT, HABIT_TURN -> !mode.markers();
      case NEXT_ID_EARLY -> mode.named();
      case SKIPPED_MARKER, DOUBLED_MARKER -> mode.markers() || mode.named();
      case PART_NOT_CHANGED -> mode.markers();
      default -> true;
    };
  }
}
