/** Simulated balances and load cells, and the people and machines that load them. */
@NullMarked
package dev.trivet.simulator;

import org.jspecify.annotations.NullMarked;
