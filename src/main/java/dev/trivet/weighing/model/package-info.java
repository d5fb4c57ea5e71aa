/** What a station learns from its parts: the axis, the seating, and which parts fit them. */
@NullMarked
package dev.trivet.weighing.model;

import org.jspecify.annotations.NullMarked;
