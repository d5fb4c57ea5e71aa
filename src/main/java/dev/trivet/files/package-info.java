/** Reads what users save and type, once for all commands. */
@NullMarked
package dev.trivet.files;

import org.jspecify.annotations.NullMarked;
