package dev.trivet.engine;

import dev.trivet.line.Event;
import dev.trivet.line.StationSettings;
import dev.trivet.scale.BalanceSettings;
import dev.trivet.scale.Protocols;
import dev.trivet.source.Link;
import dev.trivet.source.Source;
import io.vertx.core.Context;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The shipped decoding of three MT-SICS balances or one line of counts, with no links behind it.
 */
public final class BenchParser {
  private final StationDecoder decoder;

  public BenchParser(StationSettings settings) {
    decoder = decoder(settings);
  }

  public void parse(long timeMicros, int scale, byte[] bytes, Consumer<Event> out) {
    decoder.decode(new Arrival.Bytes(timeMicros, scale, bytes), out);
  }

  static StationDecoder decoder(StationSettings settings) {
    boolean cells = settings.grouping().byMarkers();
    List<Wiring.Scale> scales =
        IntStream.rangeClosed(1, 3)
            .mapToObj(column -> cells ? Protocols.column(column) : Protocols.named("mt-sics", null))
            .map(protocol -> BalanceSettings.of(protocol, BalanceSettings.Mode.LISTEN))
            .map(
                balance ->
                    new Wiring.Scale(new Source.Tcp("127.0.0.1", 1), new NoLink(cells), balance))
            .toList();
    return new StationDecoder(
        new Wiring(settings, scales, null, false, () -> 0), new RateLimitedLog(settings.name()));
  }

  private record NoLink(boolean shared) implements Link {
    @Override
    public boolean repeats(Link other) {
      return shared;
    }

    @Override
    public void open(Context context, Listener listener) {}

    @Override
    public void send(byte[] command) {}

    @Override
    public CompletableFuture<Void> close(byte[] lastWords) {
      return CompletableFuture.completedFuture(null);
    }
  }
}
