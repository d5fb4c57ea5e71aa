/** The Prometheus metrics. */
@NullMarked
package dev.trivet.metrics;

import org.jspecify.annotations.NullMarked;
