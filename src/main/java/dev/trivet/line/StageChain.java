package dev.trivet.line;

import dev.trivet.annotation.Internal;
import dev.trivet.line.grouping.GroupingStage;
import dev.trivet.line.stability.StabilityStage;
import dev.trivet.state.Snapshot;
import dev.trivet.weighing.AxisWatch;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * One station's three stages. The service chains them with RxJava, and {@link #into} chains them
 * directly for a replay or a cluster. One thread owns them, and each answers before it returns.
 */
@Internal
public record StageChain(StabilityStage stability, GroupingStage grouping, WeighingStage weighing) {
  /** {@code calendar} turns a time on the station's clock into a result's time stamp. */
  public static StageChain of(StationSettings settings, LongFunction<Instant> calendar) {
    return new StageChain(
        new StabilityStage(settings),
        new GroupingStage(settings),
        new WeighingStage(settings, calendar));
  }

  /** Returns where the station's input goes. Results and reports come out at {@code out}. */
  public Consumer<Event> into(Consumer<Event> out) {
    StageOutput<Event.Grouped> parts =
        new StageOutput<>(part -> out.accept(weighing.weigh(part, out)), out);
    StageOutput<PlatformEvent> platform =
        new StageOutput<>(event -> grouping.group(event, parts), out);
    return event -> {
      weighing.followControl((StationInput) event);
      stability.detect((StationInput) event, platform);
    };
  }

  /** Saves the stages, or restores new ones, which then answer every event as the saved would. */
  public void saveOrRestore(Snapshot snapshot) {
    stability.saveOrRestore(snapshot);
    grouping.saveOrRestore(snapshot);
    saveOrRestoreWeighing(snapshot);
  }

  /** In format 1 the weighing stage held the axis, which grouping now owns. */
  void saveOrRestoreWeighing(Snapshot snapshot) {
    weighing.saveOrRestore(snapshot);
    if (!snapshot.hasFormat(2)) {
      AxisWatch released = new AxisWatch();
      released.keep(snapshot);
      grouping.adopt(released);
    }
  }
}
