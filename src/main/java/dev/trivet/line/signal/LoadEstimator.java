package dev.trivet.line.signal;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Micros;
import dev.trivet.line.Settled;
import dev.trivet.line.StationSettings;
import dev.trivet.state.SavedState;
import dev.trivet.state.Snapshot;
import dev.trivet.text.Words;
import dev.trivet.weighing.SignalSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the load on a platform that swings, by a tapered mean of the readings since it was last
 * disturbed. It says when that mean is good enough for the limit, or why it is not.
 */
@Internal
public final class LoadEstimator {
  /** A slower scale is a balance, which filters its own readings. */
  private static final double MIN_RATE_HZ = 35;

  private static final int MIN_READINGS = 16;
  private static final double MIN_WINDOW_S = 0.1;
  private static final double MAX_WINDOW_S = 2;
  private static final double MAX_DWELL_WINDOW_S = 5;

  /** Below this many periods, a swing is as large in the mean as in the checks. */
  private static final double MIN_PERIODS = 2.5;

  /** With no dwell, this is the longest wait for noise or a tail to lessen. */
  private static final double PATIENCE_S = 0.8;

  /** The checks of the sum, as a share of the load, while the mass is good to 2 parts in 10,000. */
  private static final double STEADY_SUM_SHARE = 1e-3;

  /** Checks beyond this are of a load that comes or goes. */
  private static final double MOVING_SUM_SHARE = 3e-2;

  /** A lesser knock only widens the uncertainty, to a fifth of the limit at most. */
  private static final double MAX_KNOCK_VARIANCES = 50;

  /** However wide the limit, it pays to wait while the swing is this far above the noise. */
  private static final double MAX_WHITE_VARIANCES = 16;

  /** The empty platform is seen only briefly, and its noise is averaged over several parts. */
  private static final double EMPTY_VARIANCES = 4;

  private static final List<Double> TOUCH_DOWN_S = List.of(0.03, 0.12);

  /** So much more time leaves a part near its limit next to none of the swing. */
  private static final double NEAR_LIMIT_EXTRA = 0.3;

  private static final double SHORTER = 0.75;
  private static final long MIN_RETRY_MICROS = 10_000;
  private static final int RETRIES_A_WINDOW = 16;

  /** Ringing is sought over this long. Later it has died, and only the floor is left. */
  private static final double RINGING_S = 0.6;

  private final StationSettings station;
  private final ReadingHistory[] histories;
  private final SignalModel model = new SignalModel();
  private final NearLimit nearLimit;
  private final double longestS;
  private double rateHz;

  /** When the load was last placed or lifted. */
  private long placedMicros;

  private long fromMicros;
  private long retryMicros;
  private boolean afterTurn;
  private boolean modesDue;
  private boolean swung;
  private boolean near;
  private boolean extended;
  private long spikes;
  private String trouble = "";

  /** The latest window that was refused only for being unlike the usual ones. */
  private UsualChecks.@Nullable Checks unusual;

  /**
   * What a window is judged by.
   *
   * @param zeroG empty for the empty platform
   * @param loadG roughly the load, or the last one
   * @param presenceG the least that counts as a load
   * @param limitGmm 0 if there is none
   * @param allowanceG the bound that the limit allows one scale
   * @param suspectsFreeze whether a cell has been repeating itself for longer than it usually does
   */
  public record Conditions(
      List<Double> zeroG,
      double loadG,
      double presenceG,
      double stepG,
      double limitGmm,
      double allowanceG,
      boolean suspectsFreeze) {
    private boolean isLoaded() {
      return !zeroG.isEmpty();
    }

    private List<Double> netG(WindowMean window) {
      return IntStream.range(0, zeroG.size())
          .mapToObj(scale -> window.grossG().get(scale) - zeroG.get(scale))
          .toList();
    }

    private double massG(WindowMean window) {
      return Settled.sum(window.grossG()) - Settled.sum(zeroG);
    }

    /**
     * A bound is a rectangular distribution. With no limit, a swing may be as large as the noise.
     */
    private double allowed(WindowMean window) {
      return allowanceG > 0 ? allowanceG * allowanceG / 3 : 2 * window.white();
    }
  }

  public LoadEstimator(StationSettings station, int scales) {
    this.station = station;
    nearLimit = new NearLimit(station);
    Double dwellS = station.stability().dwellS();
    longestS =
        dwellS == null
            ? MAX_WINDOW_S
            : Math.max(MAX_WINDOW_S, Math.min(dwellS, MAX_DWELL_WINDOW_S));
    histories = new ReadingHistory[scales];
    Arrays.setAll(histories, scale -> new ReadingHistory(Micros.of(1.1 * longestS)));
  }

  /** Takes a reading, which is NaN if it was a spike. */
  public void add(int scale, long timeMicros, double grams) {
    histories[scale].add(timeMicros, grams);
  }

  /** Readings are missing, so no window may reach back before now. */
  public void onBreak(long now) {
    fromMicros = Math.max(fromMicros, now);
  }

  /** Measures the rate, which a cell that has fallen silent keeps. */
  public void measureRate() {
    double slowestHz = Double.POSITIVE_INFINITY;
    for (ReadingHistory history : histories) {
      slowestHz = Math.min(slowestHz, history.rateHz());
    }
    rateHz = Double.isNaN(slowestHz) ? rateHz : slowestHz;
  }

  public boolean knowsRate() {
    return rateHz > 0;
  }

  /** Each scale's readings a second, or 0 if they are too few to follow a swing. */
  public double fastRateHz() {
    return rateHz >= MIN_RATE_HZ ? rateHz : 0;
  }

  public boolean isActive() {
    return rateHz >= MIN_RATE_HZ && histories.length > 1 && station.stability().allowsEstimation();
  }

  /** The period of the slowest mode, or 0 if none is known. */
  public double periodS() {
    return model.periodS();
  }

  public void onPlaced(long micros) {
    restart(micros);
    placedMicros = micros;
    afterTurn = false;
    modesDue = true;
    model.creep().onPlacement();
    nearLimit.onPlacement();
  }

  public void onLifted(long micros) {
    restart(micros);
    placedMicros = micros;
  }

  /**
   * How much of the last load the cells may still have shown in this window of the empty platform.
   */
  public double tailG(double lastLoadG, Settled.Window window) {
    return model
        .creep()
        .boundG(
            lastLoadG,
            Micros.toSeconds((window.fromMicros() + window.toMicros()) / 2 - placedMicros));
  }

  /** The platform was turned or zeroed at this time. */
  public void restart(long micros) {
    if (unusual != null) {
      // Otherwise a floor that has grown rougher would be taken for knocks for ever.
      model.checks(afterTurn).learn(unusual);
      unusual = null;
    }
    fromMicros = micros;
    retryMicros = micros + Micros.of(shortestS());
    extended = false;
    trouble = "";
  }

  /**
   * Finds the modes in the ringing since the placement, once for each load.
   *
   * @param last whether there will be no more of it
   */
  public void learnModes(long untilMicros, double loadG, double stepG, boolean last) {
    long from = Math.max(placedMicros, untilMicros - Micros.of(longestS));
    long to = from + Micros.of(Math.max(RINGING_S, SignalModel.PERIODS_NEEDED * periodS()));
    if (to > untilMicros && !last) {
      return;
    }
    to = Math.min(to, untilMicros);
    String before = trouble;
    double[][] cells = modesDue && isActive() ? samples(from, to) : null;
    if (cells != null && new SpikeMender(cells, stepG).isSound()) {
      modesDue = false;
      model.onLoad(loadG);
      model.learnModes(Spectrum.of(cells, Micros.toSeconds(to - from)), stepG);
    }
    trouble = before;
  }

  /** Whether it is time to look at a window again. */
  public boolean isDue(long now) {
    return now >= retryMicros && isActive();
  }

  /** The load, if enough is known of it by now. */
  public @Nullable RestEstimate poll(long now, Conditions given) {
    long from = retryLater(now);
    boolean patient = now - fromMicros < Micros.of(PATIENCE_S);
    UsualChecks usual = model.checks(afterTurn);
    WindowMean best = null;
    double least = Double.POSITIVE_INFINITY;
    for (long start : starts(from, now)) {
      WindowMean window = mean(start, now, given);
      if (window == null || !isSwing(window) || !isCalm(window, given, patient)) {
        continue;
      }
      double allowed = Math.min(given.allowed(window), MAX_WHITE_VARIANCES * window.white());
      double leak = window.leak();
      double knock = usual.knockVariance(window);
      double total = window.white() + leak + knock + tail(window, given);
      if (patient ? total <= allowed : leak + knock <= Math.max(allowed, window.white())) {
        best = total < least ? window : best;
        least = Math.min(least, total);
        if (total <= allowed) {
          break;
        }
      } else {
        unusual =
            start == from && knock > 0 && leak <= allowed ? UsualChecks.Checks.of(window) : unusual;
        trouble = knock > leak ? "it was knocked" : "it still swings";
      }
    }
    if (best == null) {
      return null;
    }
    if (!afterTurn && !extended) {
      near = nearLimit.isNear(given.netG(best), Math.sqrt(usual.variance(best)), given.limitGmm());
    }
    if (near && !extended && patient) {
      extended = true;
      retryMicros = now + Micros.of(NEAR_LIMIT_EXTRA * best.seconds());
      return null;
    }
    unusual = null;
    RestEstimate estimate = take(best, given);
    usual.learn(UsualChecks.Checks.of(best));
    return estimate;
  }

  /** The load from a dwell that ends at this time, or null if {@link #refusal} has a reason. */
  public @Nullable RestEstimate conclude(long endMicros, Conditions given) {
    long from = Math.max(fromMicros, endMicros - Micros.of(longestS));
    UsualChecks usual = model.checks(afterTurn);
    WindowMean whole = mean(from, endMicros, given);
    RestEstimate estimate = whole != null && isGood(whole, given) ? take(whole, given) : null;
    String first = trouble;
    // What is left of the dwell after a knock may do, or what came before it.
    for (long start : starts(from, endMicros)) {
      for (long shift : new long[] {0, start - from}) {
        WindowMean part =
            estimate != null || start == from
                ? null
                : mean(start - shift, endMicros - shift, given);
        estimate = part != null && isGood(part, given) ? take(part, given) : estimate;
      }
    }
    if (whole != null && isCalm(whole, given, false)) {
      usual.learn(UsualChecks.Checks.of(whole));
    }
    if (estimate == null) {
      if (periodS() == 0) {
        learnModes(endMicros, given.loadG(), given.stepG(), true);
      }
      trouble = first;
      afterTurn = true;
    }
    return estimate;
  }

  /** The platform while it stays empty. It is then watched afresh. */
  public @Nullable RestEstimate pollEmpty(long now, Conditions given) {
    if (now - fromMicros < Micros.of(PATIENCE_S)) {
      retryMicros = fromMicros + Micros.of(PATIENCE_S);
      return null;
    }
    long from = retryLater(now);
    retryMicros = now + Micros.of(PATIENCE_S / 4);
    RestEstimate empty =
        calmest(starts(from, now).stream().map(start -> mean(start, now, given)), given);
    if (empty != null) {
      restart(now);
    }
    return empty;
  }

  /**
   * The platform from the lift until the next load, which is all that a line gives of it. A robot
   * touches down some time before its load shows, and the indexer may still be on its way home, so
   * the window may have to be shorter at either end.
   */
  public @Nullable RestEstimate concludeEmpty(long placedMicros, Conditions given) {
    long from = Math.max(fromMicros, placedMicros - Micros.of(longestS));
    return calmest(
        TOUCH_DOWN_S.stream()
            .map(seconds -> placedMicros - Micros.of(seconds))
            .flatMap(
                to ->
                    Stream.of(from, (from + to) / 2)
                        .filter(start -> Micros.toSeconds(to - start) >= shortestS())
                        .map(start -> mean(start, to, given))),
        given);
  }

  private @Nullable RestEstimate calmest(Stream<@Nullable WindowMean> windows, Conditions given) {
    return windows
        .filter(window -> window != null && isSwing(window) && isCalm(window, given, true))
        .min(Comparator.comparingDouble(window -> window.white() + window.leak()))
        .filter(
            window ->
                window.leak() <= EMPTY_VARIANCES * Math.max(given.allowed(window), window.white()))
        .map(window -> estimate(window, window.white() + EMPTY_VARIANCES * window.leak(), 0))
        .orElse(null);
  }

  /**
   * Why there is no estimate, as a clause that names the dwell which would do. It is null for
   * readings that were left to the rest test.
   */
  public @Nullable String refusal() {
    if (!isActive() || (!swung && periodS() == 0)) {
      return null;
    }
    Double knownS = model.summary().dwellNeededS();
    double neededS =
        Math.max(
            Math.max(SignalModel.PERIODS_NEEDED * periodS(), shortestS()),
            knownS == null ? 0 : knownS);
    return (trouble.isEmpty() ? "it was not left long enough" : trouble)
        + Words.format(
            "; the platform must be left alone for %s s or more", Words.digits(neededS, 2));
  }

  /** The readings of a window that was taken, for what else they teach. */
  public double[] readings(int scale, Settled.Window window) {
    return histories[scale].between(window.fromMicros(), window.toMicros());
  }

  /** {@code others} is how many spikes were mended before they came here. */
  public SignalSummary summary(long others) {
    return model.summary().withSpikes(spikes + others);
  }

  public SavedState learned() {
    return SavedState.of(model::saveOrRestore);
  }

  public void resume(SavedState learned) {
    learned.restore(model::saveOrRestore);
  }

  private double shortestS() {
    return Math.max(
        Math.max(MIN_WINDOW_S, MIN_PERIODS * periodS()),
        MIN_READINGS / Math.max(rateHz, MIN_RATE_HZ));
  }

  /** Returns where the longest window starts. */
  private long retryLater(long now) {
    long from = Math.max(fromMicros, now - Micros.of(longestS));
    retryMicros = now + Math.max(MIN_RETRY_MICROS, (now - from) / RETRIES_A_WINDOW);
    return from;
  }

  /** The whole window first. A shorter one leaves out a knock, or the start of a tail. */
  private List<Long> starts(long from, long to) {
    List<Long> starts = new ArrayList<>();
    double leastS = Math.max(shortestS(), SignalModel.PERIODS_NEEDED * periodS());
    double seconds = Micros.toSeconds(to - from);
    if (seconds >= shortestS()) {
      starts.add(from);
    }
    for (seconds *= SHORTER; seconds >= leastS; seconds *= SHORTER) {
      starts.add(to - Micros.of(seconds));
    }
    return starts;
  }

  private double @Nullable [][] samples(long from, long to) {
    double[][] cells = new double[histories.length][];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = histories[cell].between(from, to);
      if (cells[cell].length
          < Math.max(MIN_READINGS, SHORTER * rateHz * Micros.toSeconds(to - from))) {
        trouble = "scale " + (cell + 1) + " sent too few readings";
        return null;
      }
    }
    return cells;
  }

  private @Nullable WindowMean mean(long from, long to, Conditions given) {
    double[][] cells = samples(from, to);
    if (cells == null) {
      return null;
    }
    int stuck = StuckCell.among(cells, spreadLimitG(given), given.suspectsFreeze());
    if (stuck >= 0) {
      trouble = "scale " + (stuck + 1) + " only repeated itself";
      return null;
    }
    WindowMean window = WindowMean.of(from, to, cells, given.stepG(), given.zeroG(), station);
    if (window == null) {
      trouble = "too many readings were spikes, or lost";
    } else if (given.isLoaded() && given.massG(window) < given.presenceG()) {
      trouble = "the platform was empty";
      return null;
    }
    swung |= window != null && window.swings();
    return window;
  }

  private double spreadLimitG(Conditions given) {
    return station.stability().spreadLimitG(given.stepG());
  }

  /** A quick balance that settles, or stands in a draught, is left to the rest test. */
  private boolean isSwing(WindowMean window) {
    return periodS() > 0 || window.swings();
  }

  private boolean isCalm(WindowMean window, Conditions given, boolean strictly) {
    double loadG = Math.max(given.loadG(), spreadLimitG(given) / STEADY_SUM_SHARE);
    boolean calm = window.sumCheckG() <= (strictly ? STEADY_SUM_SHARE : MOVING_SUM_SHARE) * loadG;
    if (!calm) {
      trouble = "the load was still moving";
    } else if (given.isLoaded()) {
      model.onLoad(given.massG(window));
    }
    return calm;
  }

  private boolean isGood(WindowMean window, Conditions given) {
    if (!isCalm(window, given, false)) {
      return false;
    }
    UsualChecks usual = model.checks(afterTurn);
    double allowed = Math.max(given.allowed(window), window.white());
    if (window.seconds() < SignalModel.PERIODS_NEEDED * periodS() && window.leak() > 4 * allowed) {
      trouble = "it still swings";
      return false;
    }
    trouble = "it was knocked";
    return usual.knockVariance(window)
        <= MAX_KNOCK_VARIANCES * Math.max(allowed, usual.variance(window));
  }

  private double ageS(WindowMean window) {
    return Micros.toSeconds(window.middleMicros() - placedMicros);
  }

  private double tail(WindowMean window, Conditions given) {
    return model.creep().variance(given.loadG(), ageS(window));
  }

  private RestEstimate take(WindowMean window, Conditions given) {
    double loadG = given.massG(window);
    nearLimit.learn(given.netG(window));
    UsualChecks usual = model.checks(afterTurn);
    model.creep().learn(loadG, ageS(window));
    double tail = tail(window, given);
    if (!afterTurn) {
      model.summarise(window, rateHz, given.allowed(window), tail);
    }

    afterTurn = true;
    spikes += window.spikes();
    return estimate(window, usual.variance(window), usual.knockVariance(window) + tail);
  }

  private static RestEstimate estimate(WindowMean window, double usual, double more) {
    return new RestEstimate(
        window.grossG(),
        Math.sqrt(3 * more),
        new Settled.Window(window.fromMicros(), window.toMicros(), Math.sqrt(usual)));
  }

  public void saveOrRestore(Snapshot snapshot) {
    for (ReadingHistory history : histories) {
      history.saveOrRestore(snapshot);
    }
    model.saveOrRestore(snapshot);
    rateHz = snapshot.number(rateHz);
    placedMicros = snapshot.whole(placedMicros);
    fromMicros = snapshot.whole(fromMicros);
    retryMicros = snapshot.whole(retryMicros);
    afterTurn = snapshot.flag(afterTurn);
    modesDue = snapshot.flag(modesDue);
    swung = snapshot.flag(swung);
    near = snapshot.flag(near);
    extended = snapshot.flag(extended);
    nearLimit.saveOrRestore(snapshot);
    spikes = snapshot.whole(spikes);
    trouble = snapshot.text(trouble);
    unusual = snapshot.optional(unusual, UsualChecks.CHECKS);
  }
}
