package dev.trivet.outlet;

import io.vertx.core.Context;

/** A request on an event loop has come to a step that may block, and must go to a worker. */
final class WouldBlockException extends RuntimeException {
  private WouldBlockException() {
    super(null, null, false, false);
  }

  /** Call it before the step changes anything, since the whole request is then made again. */
  static void ifOnEventLoop() {
    if (Context.isOnEventLoopThread()) {
      throw new WouldBlockException();
    }
  }
}
