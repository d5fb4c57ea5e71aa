/** Framing and the makers' protocols. No threads, no I/O, no clock. */
@NullMarked
package dev.trivet.scale;

import org.jspecify.annotations.NullMarked;
