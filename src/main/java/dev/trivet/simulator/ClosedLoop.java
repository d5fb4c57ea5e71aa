package dev.trivet.simulator;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Event;
import dev.trivet.line.GroupingSettings;
import dev.trivet.line.Marker;
import dev.trivet.line.Micros;
import dev.trivet.line.Result;
import dev.trivet.line.StageChain;
import dev.trivet.line.StationSettings;
import dev.trivet.line.Status;
import dev.trivet.simulator.SimulatedPlc.Handled;
import dev.trivet.weighing.Limit;
import dev.trivet.weighing.Measurement;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.WeighingSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An automated cell, its PLC and a station's stages, on one thread and on simulated time. */
@Internal
public final class ClosedLoop {
  private static final long TICK_MICROS = 100_000;
  private static final long GIVE_UP_MICROS = 120 * Micros.SECOND;
  private static final Set<Status.State> MEASURING =
      Set.of(Status.State.EMPTY, Status.State.SETTLING, Status.State.LOADED);

  private final StationSettings settings;
  private final CellTraits traits;
  private final Consumer<Event> stages;
  private final AutomatedCell cell;
  private final List<Result> results = new ArrayList<>();
  private Consumer<Event> watcher = event -> {};
  private @Nullable Status status;
  private int acknowledged;
  private int lastCommand;
  private long stampMicros;

  public ClosedLoop(StationSettings settings, CellTraits traits, long seed) {
    this.settings = settings;
    this.traits = traits;
    stages = StageChain.of(settings, Micros::toInstant).into(this::hear);
    cell = new AutomatedCell(traits, seed, this::feed);
  }

  /** A station for this cell, with no setting but the radius, the limit and the markers. */
  public static StationSettings stationFor(String name, CellTraits traits, boolean adaptive) {
    GroupingSettings usual = GroupingSettings.DEFAULTS;
    GroupingSettings grouping =
        new GroupingSettings(true, usual.orientations(), 1, usual.timeoutS(), null);
    return StationSettings.defaults(
            name,
            new PartType("hub", new Limit.Fixed(traits.limitGmm), null),
            WeighingSettings.defaults(traits.radiusMm))
        .with(adaptive ? grouping.asAdaptive() : grouping);
  }

  /** The watcher sees all that enters the stages, and all that they emit. */
  public ClosedLoop watch(Consumer<Event> events) {
    watcher = events;
    return this;
  }

  /**
   * Takes this many parts through the cell. Call it once.
   *
   * @param dwellS how long the PLC holds each orientation, whatever the station was told; null to
   *     wait for the station
   * @throws IllegalStateException if the station keeps the line standing
   */
  public Score run(int parts, @Nullable Double dwellS) {
    List<Handled> handled = new ArrayList<>();
    SimulatedPlc plc =
        new SimulatedPlc(
            cell,
            this::exchange,
            new SimulatedPlc.Program(settings.grouping(), dwellS, parts),
            handled::add);
    while (!plc.isDone()) {
      plc.scan();
      if (plc.nowMicros() % TICK_MICROS == 0) {
        feed(new Event.Tick(now()));
      }
      long movedMicros = handled.isEmpty() ? 0 : handled.get(handled.size() - 1).endMicros();
      if (plc.nowMicros() - movedMicros > GIVE_UP_MICROS) {
        throw new IllegalStateException(
            "The line stands after " + handled.size() + " parts, at " + status);
      }
    }
    return new Score(handled, traits.limitGmm);
  }

  /** All that the station has given, in order. */
  public List<Result> results() {
    return results;
  }

  private long now() {
    return Math.max(stampMicros, cell.nowMicros());
  }

  private void feed(Event input) {
    stampMicros = input.timeMicros();
    watcher.accept(input);
    stages.accept(input);
  }

  private void hear(Event event) {
    if (event instanceof Status next) {
      status = next;
    } else if (event instanceof Result result) {
      results.add(result);
    }
    watcher.accept(event);
  }

  /** The inputs are read first, so that the PLC sees what its outputs did a scan later. */
  private Handshake.Inputs exchange(Handshake.Outputs outputs) {
    acknowledged = Math.max(acknowledged, outputs.acknowledged());
    Handshake.Inputs inputs =
        new Handshake.Inputs(
            status != null && MEASURING.contains(status.state()),
            lastCommand,
            status != null
                && status.orientationsTaken() > 0
                && status.waitingFor() == Status.Awaited.MARKER,
            acknowledged < results.size() ? answer(results.get(acknowledged)) : null);
    Marker command = outputs.command();
    if (command != null && outputs.commandNumber() != lastCommand) {
      lastCommand = outputs.commandNumber();
      feed(command.at(now()));
    }
    return inputs;
  }

  private Handshake.Answer answer(Result result) {
    return new Handshake.Answer(
        acknowledged + 1,
        result.part(),
        result.verdict(),
        result.measurement().map(Measurement::unbalanceGmm).orElse(Double.NaN),
        result.measurement().map(Measurement::uncertaintyGmm).orElse(Double.NaN));
  }
}
