/**
 * Studies a station's recorded input. It finds stability settings by replaying it under a designed
 * set of them, and on load cells the ringing, the floor's tones and what each dwell would give.
 */
@NullMarked
package dev.trivet.tuning;

import org.jspecify.annotations.NullMarked;
