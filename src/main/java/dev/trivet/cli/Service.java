package dev.trivet.cli;

import dev.trivet.config.Config;
import dev.trivet.engine.StationVerticle;
import dev.trivet.engine.Wiring;
import dev.trivet.files.BadInput;
import dev.trivet.metrics.Metrics;
import dev.trivet.web.WebVerticle;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** The stations, the metrics and the HTTP server, running on one Vert.x. */
final class Service implements AutoCloseable {
  private static final long PATIENCE_S = 5;

  private final Vertx vertx =
      Vertx.vertx(
          new VertxOptions()
              .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
  private final Context listenerContext = vertx.getOrCreateContext();
  private final Config.Http http;
  private final List<StationVerticle> stations;
  private final Metrics metrics;
  private final WebVerticle web;
  private final List<String> deployments = new ArrayList<>();
  private boolean closed;

  Service(Config.Http http, List<Wiring> wirings) {
    this.http = http;
    stations = wirings.stream().map(StationVerticle::new).toList();
    metrics = new Metrics(stations);
    web = new WebVerticle(http.host(), http.port(), stations, metrics);
  }

  /** Hears a bus address, on an event loop. Call it before {@link #start} to miss nothing. */
  void listen(String address, Consumer<JsonObject> listener) {
    onListenerContext(
        () ->
            vertx
                .eventBus()
                .<JsonObject>localConsumer(address, message -> listener.accept(message.body())));
  }

  /** Listens for HTTP first, so that no balance is touched if the port is taken. */
  synchronized void start() {
    Throwable failure =
        vertx.deployVerticle(web).transform(done -> Future.succeededFuture(done.cause())).await();
    if (failure != null) {
      throw new BadInput(
          http.place(),
          "cannot listen on " + http.host() + ":" + http.port() + ": " + failure.getMessage());
    }
    stations.forEach(station -> deployments.add(vertx.deployVerticle(station).await()));
  }

  String address() {
    String host = http.host().startsWith("::") ? "[" + http.host() + "]" : http.host();
    return "http://" + host + ":" + web.port();
  }

  List<StationVerticle> stations() {
    return stations;
  }

  Metrics metrics() {
    return metrics;
  }

  /** Ends the open parts, and returns once listeners have heard their results. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      patiently(Future.join(deployments.stream().map(vertx::undeploy).toList()));
      onListenerContext(() -> {});
      patiently(vertx.close());
    }
  }

  /** Runs after every message that is already on its way to the listeners. */
  private void onListenerContext(Runnable action) {
    Promise<Void> done = Promise.promise();
    listenerContext.runOnContext(
        start -> {
          action.run();
          done.complete();
        });
    patiently(done.future());
  }

  private static void patiently(Future<?> step) {
    try {
      step.await(PATIENCE_S, TimeUnit.SECONDS);
    } catch (TimeoutException stuck) {
      LoggerFactory.getLogger(Service.class).warn("Gave up waiting after {} s", PATIENCE_S);
    }
  }
}
