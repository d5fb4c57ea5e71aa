/** The commands, and the wiring that joins the other packages. */
@NullMarked
package dev.trivet.cli;

import org.jspecify.annotations.NullMarked;
