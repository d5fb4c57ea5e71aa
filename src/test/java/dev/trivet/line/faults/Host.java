package dev.trivet.line.faults;

import dev.trivet.line.Event;
import dev.trivet.line.GroupingSettings;
import dev.trivet.line.Marker;
import dev.trivet.line.Micros;
import dev.trivet.line.StageChain;
import dev.trivet.line.StationMemory;
import dev.trivet.line.StationSettings;
import dev.trivet.line.Status;
import dev.trivet.state.Snapshot;
import dev.trivet.weighing.Limit;
import dev.trivet.weighing.PartType;
import dev.trivet.weighing.ReasonCode;
import dev.trivet.weighing.WeighingSettings;
import java.util.List;
import java.util.function.Consumer;

/** What the service is to a station's stages: it stores what they report, and starts them again. */
final class Host {
  /** It allows 1.5 g·mm at 16.5 g, and more at a mass that reads too high. */
  static final PartType ARM = new PartType("arm", new Limit.Grade(9.52, 1000), null);

  private static final PartType LOOSE = new PartType("loose", new Limit.Fixed(10), null);

  private final Mode mode;
  private final Consumer<Event> listener;
  private StationSettings settings;
  private StageChain stages;
  private Consumer<Event> input;
  private StationMemory stored = new StationMemory(0, "loose", null, false);
  Status status;

  Host(Mode mode, Consumer<Event> listener) {
    this.mode = mode;
    this.listener = listener;
    configure(ARM);
    start(0);
    send(new Marker(0, Marker.Kind.PART_TYPE, ARM.name(), 0));
  }

  /** Goes on from where another is, which stays as it is. */
  Host(Host other, Consumer<Event> listener) {
    mode = other.mode;
    this.listener = listener;
    settings = other.settings;
    stored = other.stored;
    status = other.status;
    stages = StageChain.of(settings, Micros::toInstant);
    input = stages.into(this::hear);
    Snapshot.restore(Snapshot.save(other.stages::saveOrRestore), stages::saveOrRestore);
  }

  /** The station's own type has a wide limit, and the parts are of this one. */
  void configure(PartType type) {
    GroupingSettings grouping = new GroupingSettings(mode.markers(), 3, 1, 60, null);
    settings =
        StationSettings.defaults("s1", LOOSE, WeighingSettings.defaults(80))
            .with(mode.adaptive() ? grouping.asAdaptive() : grouping)
            .changeableTo(List.of(LOOSE, type));
  }

  void start(long now) {
    stages = StageChain.of(settings, Micros::toInstant);
    input = stages.into(this::hear);
    send(new Event.Resumed(now, stored));
  }

  void kill() {
    input = null;
    status = null;
  }

  void send(Event event) {
    if (input != null) {
      input.accept(event);
    }
  }

  boolean awaits(Status.Awaited awaited) {
    return status != null && status.waitingFor() == awaited;
  }

  boolean says(ReasonCode obstacle) {
    return status != null && status.checks().obstacle() == obstacle;
  }

  private void hear(Event event) {
    stored = stored.after(event);
    if (event instanceof Status next) {
      status = next;
    }
    listener.accept(event);
  }
}
