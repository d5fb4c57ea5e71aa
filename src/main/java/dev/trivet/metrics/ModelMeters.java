package dev.trivet.metrics;

import dev.trivet.engine.StationView;
import dev.trivet.line.Event;
import dev.trivet.line.Status;
import dev.trivet.weighing.ModelSummary;
import dev.trivet.weighing.SignalSummary;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import org.jspecify.annotations.Nullable;

/** The meters of what one station has learned. A figure that it has not learned yet is NaN. */
final class ModelMeters {
  private final MeterRegistry registry;
  private final StationView station;
  private final Tags tags;
  private final Counter moves;

  ModelMeters(MeterRegistry registry, StationView station, Tags tags) {
    this.registry = registry;
    this.station = station;
    this.tags = tags;
    gauge(
        "trivet.seating.meters",
        "Standard deviation of a part's seat from one placement to the next",
        ModelSummary::seatingMm);
    gauge(
        "trivet.seating.usual.meters",
        "The seating when it was first well known",
        ModelSummary::usualSeatingMm);
    String place = "Where the learned axis is, from the platform's centre";
    gauge(
        "trivet.axis.meters", place, m -> m.axisMm() == null ? null : m.axisMm().x(), "axis", "x");
    gauge(
        "trivet.axis.meters", place, m -> m.axisMm() == null ? null : m.axisMm().y(), "axis", "y");
    gauge("trivet.axis.last.move.meters", "How far the axis last moved", ModelSummary::moveMm);
    moves =
        Counter.builder("trivet.axis.moves")
            .description("Times that the station has had to find its axis again")
            .tags(tags)
            .register(registry);
    signalGauge(
        "trivet.signal.rate.hertz",
        "Readings a second of the slowest load cell",
        SignalSummary::rateHz);
    signalGauge(
        "trivet.signal.slowest.mode.hertz",
        "The slowest ringing of the loaded platform",
        SignalSummary::slowestModeHz);
    signalGauge(
        "trivet.dwell.needed.seconds",
        "How long the platform should be left alone for the present limit",
        SignalSummary::dwellNeededS);
    FunctionCounter.builder("trivet.spikes.mended", station, ModelMeters::spikesOf)
        .description("Wild readings that were replaced")
        .tags(tags)
        .register(registry);
  }

  private static double spikesOf(StationView station) {
    Status status = station.status();
    return status == null ? 0 : status.model().signal().spikes();
  }

  void record(Event event) {
    if (event instanceof Event.AxisMoved) {
      moves.increment();
    }
  }

  private void signalGauge(String name, String description, Figure<SignalSummary> figure) {
    register(name, description, model -> figure.of(model.signal()), 1, tags);
  }

  private void gauge(
      String name, String description, Figure<ModelSummary> millimetres, String... labels) {
    register(name, description, millimetres, 1000, tags.and(labels));
  }

  private void register(
      String name, String description, Figure<ModelSummary> figure, double divisor, Tags labels) {
    Gauge.builder(
            name,
            () -> {
              Status status = station.status();
              Double value = status == null ? null : figure.of(status.model());
              return value == null ? Double.NaN : value / divisor;
            })
        .description(description)
        .tags(labels)
        .register(registry);
  }

  private interface Figure<T> {
    @Nullable Double of(T learned);
  }
}
