package dev.trivet.engine;

import dev.trivet.source.Link;
import io.vertx.core.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A station's links, opened into its inbox and closed together. It runs on the station's context.
 */
final class Links {
  private static final long CLOSE_WAIT_MS = 1000;

  private final List<@Nullable Link> links;
  private final Inbox inbox;
  private final StationDecoder decoder;
  private final LongSupplier clockMicros;

  Links(Wiring wiring, Inbox inbox, StationDecoder decoder, LongSupplier clockMicros) {
    links = wiring.links();
    this.inbox = inbox;
    this.decoder = decoder;
    this.clockMicros = clockMicros;
  }

  void open(Context context) {
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      if (link != null) {
        link.open(context, listener(index, context));
      }
    }
  }

  CompletableFuture<Void> close() {
    List<CompletableFuture<Void>> closing = new ArrayList<>();
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      if (link != null) {
        closing.add(link.close(decoder.lastWords(index)));
      }
    }
    return CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, CLOSE_WAIT_MS, TimeUnit.MILLISECONDS);
  }

  /** Whether any link's health has changed since the last call. */
  boolean takeChanges() {
    boolean any = false;
    for (LinkHealth link : decoder.health()) {
      any |= link.takeChange(clockMicros.getAsLong());
    }
    return any;
  }

  private Link.Listener listener(int link, Context context) {
    boolean bringsBytes = decoder.reads(link);
    return new Link.Listener() {
      @Override
      public void onUp() {
        inbox.report(now -> new Arrival.Up(now, link));
      }

      @Override
      public void onBytes(byte[] bytes) {
        if (bringsBytes) {
          inbox.offerBytes(link, bytes);
        }
      }

      @Override
      public void onDown(String why) {
        inbox.report(now -> new Arrival.Down(now, link, why));
      }

      @Override
      public void onNotice(String clause) {
        context.runOnContext(
            start -> decoder.health().get(link).notice(clockMicros.getAsLong(), clause));
      }
    };
  }
}
