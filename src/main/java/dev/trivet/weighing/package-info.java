/**
 * The maths from settled readings to a verdict, after Sun Pyo Lee, "Error-compensating Techniques
 * in 3-Point Weighing Method to Measure Unbalance Properties". No threads, no I/O, no clock.
 */
@NullMarked
package dev.trivet.weighing;

import org.jspecify.annotations.NullMarked;
