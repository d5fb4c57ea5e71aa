package dev.trivet.line.grouping;

/** Where a station stands with the part at hand. */
enum GroupingState {
  /** No part is open, and the last has left. A name, a marker or a load starts the next. */
  BETWEEN_PARTS,
  /** The last part has its result, and has not been lifted. */
  AWAITING_REMOVAL,
  /** A part is open, and has no placement yet. */
  STARTED,
  /** It has placements. Enough of them, or anything that cuts it short, end it with a result. */
  MEASURING,
  /** Its placements may be the last part's. They are dropped if another part comes first. */
  ASKING
}
