/** Links that bring a balance's bytes, and reconnect by themselves. */
@NullMarked
package dev.trivet.source;

import org.jspecify.annotations.NullMarked;
