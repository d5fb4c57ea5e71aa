package dev.trivet.simulator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Holds a simulation's own clock to the real one. */
final class Pacer {
  private static final long LATEST_NANOS = 50_000_000;

  private final double speed;
  private long startNanos;

  /** {@code speed} is how many times faster than life it runs. */
  Pacer(double speed) {
    this.speed = speed;
  }

  /** Runs the simulation from its time 0, on a thread of its own. */
  CompletableFuture<Void> start(String name, Runnable simulation) {
    return CompletableFuture.runAsync(
        () -> {
          startNanos = System.nanoTime();
          simulation.run();
        },
        task -> {
          Thread thread = new Thread(task, "simulated " + name);
          thread.setDaemon(true);
          thread.start();
        });
  }

  void await(long timeMicros) {
    long dueNanos = startNanos + (long) (timeMicros * 1000 / speed);
    long earlyNanos = dueNanos - System.nanoTime();
    // Catching up after a pause would look like a backlog.
    startNanos -= earlyNanos < -LATEST_NANOS ? earlyNanos : 0;
    LockSupport.parkNanos(earlyNanos);
  }
}
