/** Estimates the load at rest from the readings of load cells that still swing. */
@NullMarked
package dev.trivet.line.signal;

import org.jspecify.annotations.NullMarked;
