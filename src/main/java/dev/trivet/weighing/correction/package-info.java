/** Plans the work that brings a failed part within its limit. */
@NullMarked
package dev.trivet.weighing.correction;

import org.jspecify.annotations.NullMarked;
