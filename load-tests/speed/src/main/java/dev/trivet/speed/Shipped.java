package dev.trivet.speed;

import dev.trivet.engine.BenchStation;
import dev.trivet.line.Event;
import dev.trivet.metrics.BenchMeters;
import java.util.Arrays;
import java.util.function.Consumer;

/** The service's own inbox, decoding, operators, stages and meters, with its ten ticks a second. */
final class Shipped implements Contender {
  private static final long TICK_MICROS = 100_000;

  private final BenchStation[] stations = new BenchStation[Workload.STATIONS];
  private long now;
  private long nextTick;

  Shipped(Workload workload, Findings findings) {
    BenchMeters meters = new BenchMeters();
    Arrays.setAll(
        stations,
        station -> {
          Consumer<Event> out = meters.of("s" + station).andThen(e -> findings.add(station, e));
          return new BenchStation(workload.settings("s" + station), () -> now, out);
        });
  }

  @Override
  public void pass(Workload workload, long fromMicros) {
    for (Workload.Read read : workload.reads()) {
      now = fromMicros + read.timeMicros();
      if (now >= nextTick) {
        nextTick = now + TICK_MICROS;
        for (BenchStation station : stations) {
          station.tick();
        }
      }
      if (read.scale() < 0) {
        stations[read.station()].mark(Workload.marker(now, read.scale(), read.bytes()[0]));
      } else {
        stations[read.station()].receive(read.scale(), read.bytes());
      }
    }
  }
}
