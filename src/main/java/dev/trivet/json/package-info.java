/** The one JSON form of results and statuses, for the command line, the bus and HTTP alike. */
@NullMarked
package dev.trivet.json;

import org.jspecify.annotations.NullMarked;
