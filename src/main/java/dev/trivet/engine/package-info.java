/** Runs each station's stages as an RxJava pipeline in a verticle, and publishes on the bus. */
@NullMarked
package dev.trivet.engine;

import org.jspecify.annotations.NullMarked;
