/** The YAML configuration. */
@NullMarked
package dev.trivet.config;

import org.jspecify.annotations.NullMarked;
