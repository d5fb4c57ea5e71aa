package dev.trivet.line;

import dev.trivet.annotation.Internal;
import dev.trivet.state.SavedState;
import dev.trivet.state.Snapshot;
import java.util.Arrays;
import java.util.function.Consumer;

/** The whole state of a station's stages, from which a replay goes on as the station did. */
@Internal
public final class Checkpoint {
  /** The stages, in the order that they are saved in. */
  public enum Part {
    STABILITY,
    GROUPING,
    WEIGHING
  }

  private Checkpoint() {}

  /** Call it between events. */
  public static SavedState of(StageChain stages, StationSettings settings) {
    return SavedState.of(
        snapshot -> {
          snapshot.bytes(Snapshot.save(settings::saveShape));
          snapshot.bytes(Snapshot.save(stages.stability()::saveOrRestore));
          snapshot.bytes(Snapshot.save(stages.grouping()::saveOrRestore));
          snapshot.bytes(Snapshot.save(stages.weighing()::saveOrRestore));
        });
  }

  /** Returns false if there is no checkpoint, or it was taken under settings of another shape. */
  public static boolean restore(
      StationMemory memory, StationSettings settings, Part part, Consumer<Snapshot> stage) {
    SavedState checkpoint = memory.checkpoint();
    boolean[] fits = {false};
    if (checkpoint != null) {
      checkpoint.restore(
          snapshot -> {
            byte[] shape = Snapshot.save(settings::saveShape);
            fits[0] = Arrays.equals(snapshot.bytes(shape), shape);
            for (Part each : Part.values()) {
              byte[] saved = snapshot.bytes(shape);
              if (fits[0] && each == part) {
                snapshot.restoreInner(saved, stage);
              }
            }
          });
    }
    return fits[0];
  }
}
