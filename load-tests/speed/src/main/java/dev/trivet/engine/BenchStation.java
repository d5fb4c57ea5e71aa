package dev.trivet.engine;

import dev.trivet.line.Event;
import dev.trivet.line.Marker;
import dev.trivet.line.Micros;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.StageChain;
import dev.trivet.line.StationSettings;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A station wired as {@link StationVerticle} wires it, but run on the caller's thread. */
public final class BenchStation {
  private final Inbox inbox;

  @SuppressWarnings("CheckReturnValue") // It lasts as long as the process.
  public BenchStation(StationSettings settings, LongSupplier clockMicros, Consumer<Event> out) {
    Trace trace = new Trace();
    inbox = new Inbox(clockMicros);
    Pipeline.results(
            inbox.arrivalsOn(Runnable::run),
            BenchParser.decoder(settings),
            StageChain.of(settings, Micros::toInstant),
            event -> {
              if (event instanceof ReadingBatch batch) {
                trace.add(batch);
              }
            },
            out)
        .subscribe(out::accept);
  }

  public void receive(int scale, byte[] bytes) {
    inbox.offerBytes(scale, bytes);
  }

  public void mark(Marker marker) {
    inbox.report(now -> new Arrival.Signal(marker));
  }

  public void tick() {
    inbox.tick();
  }
}
