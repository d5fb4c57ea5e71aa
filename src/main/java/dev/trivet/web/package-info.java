/** The HTTP interface. */
@NullMarked
package dev.trivet.web;

import org.jspecify.annotations.NullMarked;
