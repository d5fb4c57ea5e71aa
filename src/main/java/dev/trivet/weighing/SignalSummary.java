package dev.trivet.weighing;

import dev.trivet.annotation.Internal;
import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import org.jspecify.annotations.Nullable;

/**
 * What a station has found out about its scales' signal, for people to see. A null is not known,
 * and all but the spikes are null on balances.
 *
 * @param sampleNoiseG the white noise of one sample
 * @param slowestModeHz the slowest swing of the loaded platform
 * @param creepShare the cells' slow tail, as a share of the load
 * @param dwellNeededS how long the platform should be left alone for the present limit
 * @param spikes how many were mended since the station started
 */
@Internal
public record SignalSummary(
    @Nullable Double rateHz,
    @Nullable Double sampleNoiseG,
    @Nullable Double slowestModeHz,
    @Nullable Double creepShare,
    @Nullable Double dwellNeededS,
    long spikes) {

  public static final SignalSummary NOTHING = new SignalSummary(null, null, null, null, null, 0);

  public static final Form<SignalSummary> FORM =
      new Form<>(
          NOTHING,
          (snapshot, it) ->
              new SignalSummary(
                  snapshot.optional(it.rateHz(), Snapshot.NUMBER),
                  snapshot.optional(it.sampleNoiseG(), Snapshot.NUMBER),
                  snapshot.optional(it.slowestModeHz(), Snapshot.NUMBER),
                  snapshot.optional(it.creepShare(), Snapshot.NUMBER),
                  snapshot.optional(it.dwellNeededS(), Snapshot.NUMBER),
                  snapshot.whole(it.spikes())));

  public SignalSummary withSpikes(long count) {
    return new SignalSummary(rateHz, sampleNoiseG, slowestModeHz, creepShare, dwellNeededS, count);
  }
}
