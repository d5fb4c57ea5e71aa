package dev.trivet.simulator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trivet.line.Marker;
import dev.trivet.source.Link;
import dev.trivet.text.Words;
import dev.trivet.weighing.FrictionCoefficient;
import dev.trivet.weighing.Limit;
import dev.trivet.weighing.Platform;
import dev.trivet.weighing.Point;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works a cell on a thread of its own, and sends what its balances would send, as MT-SICS bytes.
 */
public final class SimulatedStation {
  /**
   * Each part's unbalance as a share of its limit, in a cycle: mostly good, some bad, one close.
   */
  private static final double[] SHARES = {0.45, 0.8, 1.35, 0.002, 0.6, 0.999, 0.3, 1.15, 0.7};

  /** A hand forgets the last placement of one part in this many. */
  private static final int PARTS_PER_SLIP = 5;

  private final Cell cell;
  private final double speed;
  private final Random random;
  private final Bench bench;
  private final List<Port> ports = List.of(new Port(), new Port(), new Port());
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile long nowMicros;
  private long startNanos;

  /** {@code speed} is how many times faster than life it runs. */
  public SimulatedStation(Cell cell, long seed, double speed) {
    this.cell = cell;
    this.speed = speed;
    random = new Random(seed);
    Platform platform =
        new Platform(cell.settings().weighing().radiusMm(), spread(0.3), spread(0.3));
    bench = new Bench(cell.traits(), platform, random, this::send);
  }

  public List<Link> links() {
    return List.copyOf(ports);
  }

  /** The simulated time, which stands still whenever the simulator does. */
  public long nowMicros() {
    return nowMicros;
  }

  /** Handles this many parts, unless the links close first. */
  public CompletableFuture<Void> work(int parts, Consumer<List<Marker>> plc) {
    return CompletableFuture.runAsync(
        () -> {
          startNanos = System.nanoTime();
          bench.run(1.5);
          int offset = random.nextInt(SHARES.length);
          for (int part = 0; part < parts && closed.getCount() > 0; part++) {
            handle(part, SHARES[(part + offset) % SHARES.length], plc);
          }
        },
        task -> {
          Thread thread = new Thread(task, "simulated " + cell.settings().name());
          thread.setDaemon(true);
          thread.start();
        });
  }

  private void handle(int index, double shareOfLimit, Consumer<List<Marker>> plc) {
    // Neighbours differ in mass, as grouping by lifting needs them to.
    double massG = cell.massG() + 0.03 * (index % 3) + spread(0.005);
    Limit limit = Objects.requireNonNull(cell.settings().partType().limit());
    FrictionCoefficient friction = cell.settings().weighing().friction();
    double lossG = friction == null ? 0 : friction.maxLossG() * (0.5 + spread(0.3));
    double shrinkage = friction == null ? 0 : friction.perG() * lossG;
    double eccentricityMm = shareOfLimit * limit.gmm(massG) / massG * (1 - shrinkage);
    double heavyDeg = 180 + spread(180);
    if (cell.indexed()) {
      plc.accept(
          List.of(
              new Marker(0, Marker.Kind.PART, Words.format("F-%04d", index + 1), 0),
              new Marker(0, Marker.Kind.TRUE_MASS, "", massG + spread(1e-4))));
    }
    boolean slips = !cell.indexed() && index % PARTS_PER_SLIP == 3 && cell.traits().scatterG() > 0;
    for (int turn = 0; turn < (slips ? 2 : 3); turn++) {
      double turnDeg = 120 * turn + spread(cell.indexed() ? 0.1 : 10);
      bench.load(massG - lossG, Point.polar(eccentricityMm, Math.toRadians(heavyDeg + turnDeg)));
      if (cell.indexed()) {
        plc.accept(List.of(new Marker(0, Marker.Kind.ORIENTATION, "", 120 * turn)));
      }
      bench.run(3.2 + spread(0.2));
      if (!cell.indexed() || turn == 2) {
        bench.lift();
        bench.run(cell.indexed() ? 3.5 : 1.5);
      }
    }
  }

  private double spread(double halfWidth) {
    return halfWidth * (2 * random.nextDouble() - 1);
  }

  private void send(long timeMicros, int scale, double grams, boolean stable) {
    long dueNanos = startNanos + (long) (timeMicros * 1000 / speed);
    LockSupport.parkNanos(dueNanos - System.nanoTime());
    nowMicros = timeMicros;
    Link.Listener listener = ports.get(scale).listener;
    if (listener != null) {
      listener.onBytes(
          Words.format("S %s %10.4f g\r\n", stable ? "S" : "D", grams).getBytes(US_ASCII));
    }
  }

  private final class Port implements Link {
    private volatile Link.@Nullable Listener listener;

    @Override
    public void open(Listener opened) {
      listener = opened;
    }

    @Override
    public CompletableFuture<Void> close() {
      listener = null;
      closed.countDown();
      return CompletableFuture.completedFuture(null);
    }
  }
}
