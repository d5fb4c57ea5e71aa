/**
 * A station's stages as plain state machines: stability, grouping, weighing. They have no threads,
 * no I/O and no clock. Time arrives with each event, in microseconds on the station's own clock.
 */
@NullMarked
package dev.trivet.line;

import org.jspecify.annotations.NullMarked;
