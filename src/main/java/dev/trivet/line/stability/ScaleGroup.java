package dev.trivet.line.stability;

import dev.trivet.line.StabilitySettings;
import dev.trivet.line.signal.RestEstimate;
import dev.trivet.line.stability.ReadingWindow.RestFailure;
import dev.trivet.state.Snapshot;
import dev.trivet.weighing.ReasonCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The scales that share one load, and whether all of them are at rest at once. */
final class ScaleGroup {
  /** The worst scale's trouble, as a clause, and how far it is from rest. */
  record Instability(int scale, Supplier<String> trouble, double excess, ReasonCode code) {
    String why() {
      return "scale " + (scale + 1) + " " + trouble.get();
    }
  }

  private final ReadingWindow[] windows;
  private final FreezeDetector freezes;
  private final double[] latestG;
  private final double[] stepsG;
  private final boolean[] online;
  private final boolean[] heardOf;
  private boolean allOnline;
  private double finestStepG = Double.POSITIVE_INFINITY;

  ScaleGroup(int count, StabilitySettings settings) {
    windows = new ReadingWindow[count];
    Arrays.setAll(windows, scale -> new ReadingWindow(settings));
    freezes = new FreezeDetector(count, settings);
    latestG = new double[count];
    stepsG = new double[count];
    Arrays.fill(stepsG, Double.POSITIVE_INFINITY);
    online = new boolean[count];
    heardOf = new boolean[count];
  }

  /** A frozen scale's reading must not reach {@link #add}. */
  FreezeDetector freezes() {
    return freezes;
  }

  int count() {
    return windows.length;
  }

  void add(int scale, long timeMicros, double grams, double stepG, boolean unstable) {
    windows[scale].add(timeMicros, grams, stepG, unstable);
    latestG[scale] = grams;
    if (stepG != stepsG[scale]) {
      stepsG[scale] = stepG;
      finestStepG = Arrays.stream(stepsG).min().orElseThrow();
    }
    if (!allOnline) {
      online[scale] = true;
      heardOf[scale] = true;
      allOnline = all(online);
    }
  }

  void restart(int scale) {
    windows[scale].clear();
  }

  void restart() {
    for (ReadingWindow window : windows) {
      window.clear();
    }
  }

  void markOffline(int scale) {
    restart(scale);
    online[scale] = false;
    allOnline = false;
    heardOf[scale] = true;
  }

  /** Whether every scale has either sent a weight or been given up on. */
  boolean allHeardOf() {
    return all(heardOf);
  }

  boolean allOnline() {
    return allOnline;
  }

  /**
   * The load right now, or NaN if no scale is online. The online scales stand in for the others, so
   * that parts placed during an outage are still seen and get their results.
   */
  double loadG(ZeroTracker zero) {
    if (allOnline && latestG.length == 3) {
      return latestG[0] + latestG[1] + latestG[2] - zero.totalG();
    }
    double sumG = 0;
    int counted = 0;
    for (int scale = 0; scale < windows.length; scale++) {
      if (online[scale]) {
        sumG += latestG[scale] - zero.grams(scale);
        counted++;
      }
    }
    return counted == windows.length ? sumG : sumG * windows.length / counted;
  }

  List<Double> latestG() {
    return Arrays.stream(latestG).boxed().toList();
  }

  double finestStepG() {
    return finestStepG;
  }

  boolean atRest(long nowMicros) {
    for (ReadingWindow window : windows) {
      if (!window.isAtRest(nowMicros)) {
        return false;
      }
    }
    if (freezes.suspectsAny()) {
      return false;
    }
    freezes.learn(scale -> windows[scale].grams(), false, nowMicros);
    return true;
  }

  /** Each scale's settling estimate, or null unless all are within this bound. */
  @Nullable List<SettlingEstimate> estimatesWithin(double boundG, long nowMicros) {
    List<SettlingEstimate> estimates = new ArrayList<>();
    for (ReadingWindow window : windows) {
      SettlingEstimate estimate = window.estimate(nowMicros);
      if (estimate.boundG() > boundG) {
        return null;
      }
      estimates.add(estimate);
    }
    return freezes.suspectsAny() ? null : estimates;
  }

  /** The load if it is at rest, or else null. */
  @Nullable RestEstimate rest(long nowMicros) {
    return atRest(nowMicros) ? new RestEstimate(restingG(), 0) : null;
  }

  /** Each scale's mean; call it straight after {@link #atRest} has said yes. */
  List<Double> restingG() {
    Double[] meansG = new Double[windows.length];
    Arrays.setAll(meansG, scale -> windows[scale].meanG());
    return List.of(meansG);
  }

  /** What each scale read while it was calmest of late, or null if one was never calm. */
  @Nullable List<Double> calmestG() {
    List<Double> calmestG = Arrays.stream(windows).map(ReadingWindow::calmestG).toList();
    return calmestG.contains(Double.NaN) ? null : calmestG;
  }

  /** What the last digit of these readings is worth. */
  double stepOf(RestEstimate taken) {
    if (taken.window() != null) {
      return freezes.finestDigitG();
    }
    double coarsestG = 0;
    for (ReadingWindow window : windows) {
      coarsestG = Math.max(coarsestG, window.stepG());
    }
    return coarsestG;
  }

  @Nullable Instability instability(long nowMicros) {
    Instability worst = null;
    for (int scale = 0; scale < windows.length; scale++) {

      if (!online[scale]) {
        return freezes.isFrozen(scale)
            ? new Instability(scale, () -> "is frozen", 0, ReasonCode.SCALE_FROZEN)
            : new Instability(
                scale, () -> "sends no weight", Double.MAX_VALUE, ReasonCode.SCALE_OFFLINE);
      }
      ReadingWindow window = windows[scale];
      RestFailure failure = window.test(nowMicros);
      boolean measured = failure != RestFailure.TOO_FEW && failure != RestFailure.STALE;
      double excess = measured ? window.excess() : Double.POSITIVE_INFINITY;
      if (failure != RestFailure.NONE && (worst == null || excess > worst.excess())) {
        worst = new Instability(scale, window.describe(failure), excess, ReasonCode.NOT_SETTLED);
      }
    }
    return worst;
  }

  void saveOrRestore(Snapshot snapshot) {
    for (int scale = 0; scale < windows.length; scale++) {
      windows[scale].saveOrRestore(snapshot);
      latestG[scale] = snapshot.number(latestG[scale]);
      stepsG[scale] = snapshot.number(stepsG[scale]);
      online[scale] = snapshot.flag(online[scale]);
      heardOf[scale] = snapshot.flag(heardOf[scale]);
    }
    finestStepG = snapshot.number(finestStepG);
    if (snapshot.hasFormat(3)) {
      freezes.saveOrRestore(snapshot);
    }
    allOnline = all(online);
  }

  private static boolean all(boolean[] flags) {
    for (boolean flag : flags) {
      if (!flag) {
        return false;
      }
    }
    return true;
  }
}
