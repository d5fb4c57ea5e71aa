/**
 * The second stage: from placements and markers to parts, each with the evidence for its verdict.
 */
@NullMarked
package dev.trivet.line.grouping;

import org.jspecify.annotations.NullMarked;
