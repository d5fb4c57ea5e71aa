/**
 * The first stage: from readings to placements. It watches the scales' health, the zero, and loads
 * coming to rest.
 */
@NullMarked
package dev.trivet.line.stability;

import org.jspecify.annotations.NullMarked;
