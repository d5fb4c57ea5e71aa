package dev.trivet.speed;

import dev.trivet.engine.BenchParser;
import dev.trivet.line.Event;
import dev.trivet.line.Micros;
import dev.trivet.line.StageChain;
import dev.trivet.metrics.BenchMeters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The shipped parser, stages and meters, called one after another with nothing between them. Flink
 * runs the same code, so no way of wiring it can beat Flink by more than this does.
 */
final class Direct implements Contender {
  private final List<BenchParser> parsers = new ArrayList<>();
  private final List<Consumer<Event>> stations = new ArrayList<>();

  Direct(Workload workload, Findings findings) {
    BenchMeters meters = new BenchMeters();
    for (int station = 0; station < Workload.STATIONS; station++) {
      int own = station;
      String name = "s" + station;
      parsers.add(new BenchParser(workload.settings(name)));
      stations.add(
          StageChain.of(workload.settings(name), Micros::toInstant)
              .into(meters.of(name).andThen(event -> findings.add(own, event))));
    }
  }

  @Override
  public void pass(Workload workload, long fromMicros) {
    for (Workload.Read read : workload.reads()) {
      long now = fromMicros + read.timeMicros();
      Consumer<Event> station = stations.get(read.station());
      if (read.scale() < 0) {
        station.accept(Workload.marker(now, read.scale(), read.bytes()[0]));
      } else {
        parsers.get(read.station()).parse(now, read.scale(), read.bytes(), station);
      }
    }
  }
}
