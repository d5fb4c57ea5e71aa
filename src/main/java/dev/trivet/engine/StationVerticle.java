package dev.trivet.engine;

import dev.trivet.json.ResultJson;
import dev.trivet.json.StatusJson;
import dev.trivet.line.Event;
import dev.trivet.line.Marker;
import dev.trivet.line.Result;
import dev.trivet.line.Stages;
import dev.trivet.line.StationSettings;
import dev.trivet.line.Status;
import dev.trivet.scale.Frame;
import dev.trivet.source.Link;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.rxjava3.RxHelper;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One running station. Its stages live on this verticle's event loop; its public methods are safe
 * for any thread.
 */
public final class StationVerticle extends VerticleBase {
  private static final Logger LOG = LoggerFactory.getLogger(StationVerticle.class);
  private static final long TICK_MS = 100;
  private static final long CLOSE_WAIT_MS = 1500;

  private final Wiring wiring;
  private final Inbox inbox;
  private final Decoding decoding;
  private final Promise<Void> drained = Promise.promise();
  private volatile @Nullable Status status;
  private volatile boolean failed;

  public StationVerticle(Wiring wiring) {
    this.wiring = wiring;
    inbox = new Inbox(wiring.clockMicros());
    decoding = new Decoding(wiring.scales().stream().map(Wiring.Scale::protocol).toList());
  }

  @Override
  @SuppressWarnings("CheckReturnValue") // The subscription ends with the inbox, in stop().
  public Future<?> start() {
    Stages stages = Stages.of(wiring.settings(), wiring::timeOf);
    Pipeline.of(inbox.arrivalsOn(RxHelper.scheduler(context)), decoding, stages)
        .subscribe(this::publish, this::fail, drained::complete);
    tick();
    vertx.setPeriodic(TICK_MS, timer -> tick());
    for (int scale = 0; scale < scaleCount(); scale++) {
      wiring.scales().get(scale).link().open(listener(scale));
    }
    return Future.succeededFuture();
  }

  /** Gives the part in progress its result, and lets go of the balances. */
  @Override
  public Future<?> stop() {
    inbox.end("The service stopped before the part was complete.");
    CompletableFuture<Void> closed =
        CompletableFuture.allOf(
                wiring.scales().stream()
                    .map(scale -> scale.link().close())
                    .toArray(CompletableFuture<?>[]::new))
            .completeOnTimeout(null, CLOSE_WAIT_MS, TimeUnit.MILLISECONDS);
    return Future.join(drained.future(), Future.fromCompletionStage(closed, context));
  }

  public StationSettings settings() {
    return wiring.settings();
  }

  /** Stamps these markers with the present time and queues them; false if the station is full. */
  public boolean mark(List<Marker> markers) {
    return inbox.offer(markers.stream().<LongFunction<Marker>>map(marker -> marker::at).toList());
  }

  public @Nullable Status status() {
    return status;
  }

  public Instant timeOf(Event event) {
    return wiring.timeOf(event.timeMicros());
  }

  /** Whether a fault in the program has stopped this station. */
  public boolean failed() {
    return failed;
  }

  public int scaleCount() {
    return wiring.scales().size();
  }

  public boolean isOnline(int scale) {
    Status latest = status;
    return !failed
        && latest != null
        && scale < latest.scales().size()
        && latest.scales().get(scale).online();
  }

  public long frames(int scale, Frame.Kind kind) {
    return decoding.frames(scale, kind).sum();
  }

  public int inboxDepth() {
    return inbox.depth();
  }

  public long inboxDropped() {
    return inbox.dropped();
  }

  private void tick() {
    inbox.offer(List.<LongFunction<Event>>of(Event.Tick::new));
  }

  private Link.Listener listener(int scale) {
    return new Link.Listener() {
      @Override
      public void onBytes(byte[] bytes) {
        inbox.offerBytes(scale, bytes);
      }

      @Override
      public void onDown(String why) {
        inbox.offer(List.<LongFunction<Event>>of(now -> new Event.ScaleLost(now, scale, why)));
      }
    };
  }

  private void publish(Event event) {
    if (event instanceof Result result) {
      vertx.eventBus().publish(Bus.RESULTS, ResultJson.of(result));
    } else if (event instanceof Status next) {
      logTrouble(status, next);
      status = next;
      vertx.eventBus().publish(Bus.STATUS, StatusJson.of(next, timeOf(next)));
    }
  }

  private static void logTrouble(@Nullable Status before, Status next) {
    boolean wasTroubled = before != null && before.needsAttention();
    // While a load settles, the figures in the message change with every tick.
    boolean isNews =
        before == null
            || !wasTroubled
            || (next.state() != Status.State.SETTLING && !next.message().equals(before.message()));
    if (next.needsAttention() && isNews) {
      LOG.warn("{}: {}", next.station(), next.message());
    } else if (!next.needsAttention() && (wasTroubled || cameOnline(before, next))) {
      LOG.info("{}: {}", next.station(), next.message());
    }
  }

  private static boolean cameOnline(@Nullable Status before, Status next) {
    return before != null
        && before.state() == Status.State.OFFLINE
        && next.state() != Status.State.OFFLINE;
  }

  private void fail(Throwable fault) {
    failed = true;
    inbox.end("");
    LOG.error("Station {} has stopped; the others go on", settings().name(), fault);
    drained.tryComplete();
  }
}
