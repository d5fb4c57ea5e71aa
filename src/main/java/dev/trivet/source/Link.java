package dev.trivet.source;

import java.util.concurrent.CompletableFuture;

/** A connection to one balance that keeps itself open. */
public interface Link {
  /** Hears from a link, on the link's own thread. It must not block. */
  interface Listener {
    /** The listener may keep the array. */
    void onBytes(byte[] bytes);

    /** The link is down; {@code why} is a clause. It is told again only when the cause changes. */
    void onDown(String why);
  }

  void open(Listener listener);

  /** Starts closing, without blocking; the future completes once the balance is let go. */
  CompletableFuture<Void> close();
}
