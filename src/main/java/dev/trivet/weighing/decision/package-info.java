/** From a measurement, and what is known of how it was made, to a verdict. */
@NullMarked
package dev.trivet.weighing.decision;

import org.jspecify.annotations.NullMarked;
