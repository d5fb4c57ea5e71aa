package dev.trivet.line.stability;

import dev.trivet.line.Event;
import dev.trivet.line.Event.Decision;
import dev.trivet.line.PlatformEvent;
import dev.trivet.line.Settled;
import dev.trivet.line.StabilitySettings;
import dev.trivet.line.StageOutput;
import dev.trivet.line.Status.State;
import dev.trivet.line.Unsettled;
import dev.trivet.state.Snapshot;
import dev.trivet.text.Words;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows a load on and off a set of scales. A placement from empty gives one {@link Settled} or
 * one {@link Unsettled}; nothing that happens to a load after that, short of lifting it, gives
 * another.
 */
final class LoadDetector {
  /** A quick hand never lets slow scales reach zero, so a lift is judged against the load. */
  private static final double LIFTED_SHARE = 0.2;

  private static final double PUT_BACK_SHARE = 0.5;

  /** Scales swing below zero after a lift, but not by this share of the load. */
  private static final double MAX_SWING_SHARE = 0.25;

  /** A load that grows by this share at rest has had a part put on it; a finger adds less. */
  private static final double GROWN_SHARE = 0.1;

  /** After this many windows, a placement is slow enough to say why. */
  private static final double SLOW_WINDOWS = 4;

  /** Two readings at rest may differ by about one spread limit with nothing having moved. */
  private static final double JUMP_SPREAD_LIMITS = 1.5;

  private enum Phase {
    UNZEROED,
    ZEROING,
    EMPTY,
    SETTLING,
    HELD,
    LIFTED
  }

  private final StabilitySettings settings;
  private final EarlySettling early;

  private final ScaleGroup scaleGroup;
  private final ZeroTracker zero;
  private Phase phase = Phase.UNZEROED;
  private Placement placement = new Placement(0);
  private double heldG;
  private double lastLoadG;

  /** The least load that has rested on the platform since it was last lifted or empty. */
  private double restedG = Double.POSITIVE_INFINITY;

  /** What a placement was seen to be put on top of, until the platform reads empty again. */
  private double leftG;

  private double presenceG;
  private double presenceStepG = Double.NaN;
  private double presenceLoadG;
  private @Nullable String trouble;

  LoadDetector(int scales, StabilitySettings settings, EarlySettling early) {
    this.early = early;
    this.settings = settings;
    scaleGroup = new ScaleGroup(scales, settings);
    zero = new ZeroTracker(scales);
  }

  ScaleGroup scaleGroup() {
    return scaleGroup;
  }

  State state() {
    return switch (phase) {
      case UNZEROED -> State.UNZEROED;
      case ZEROING -> State.ZEROING;
      case EMPTY, LIFTED -> State.EMPTY;
      case SETTLING -> State.SETTLING;
      case HELD -> State.LOADED;
    };
  }

  @Nullable String trouble() {
    return trouble;
  }

  /** Call after each reading added to {@link #scaleGroup}. */
  void onReading(long now, StageOutput<PlatformEvent> out) {
    double loadG = scaleGroup.loadG(zero);
    double presenceG = presenceG();
    double liftedG = Math.max(presenceG / 2, LIFTED_SHARE * heldG);
    switch (phase) {
      case UNZEROED -> {
        boolean inRange =
            Math.abs(zero.fromAnchorG(loadG)) <= settings.zeroLimitG(scaleGroup.finestStepG());
        if (scaleGroup.allHeardOf() && Math.abs(loadG) < presenceG && inRange) {
          zero.assume(now);
          enter(Phase.EMPTY);
        }
      }
      case ZEROING -> {
        if (scaleGroup.atRest(now)) {
          setZero(now, out);
        }
      }
      case EMPTY, LIFTED -> {
        if (loadG > Math.max(presenceG, PUT_BACK_SHARE * heldG)) {
          reportBriefEmpty(now, out);
          begin(Phase.SETTLING, now);
          explain(now, "load placed", out);
        } else if (phase == Phase.LIFTED && loadG < presenceG / 2) {
          enter(Phase.EMPTY);
        }
      }
      case SETTLING -> {
        if (loadG < liftedG) {
          liftEarly(now, out);
        } else {
          watchSettling(now, loadG, out);
        }
      }
      case HELD -> {
        if (loadG < liftedG) {
          early.onLift();
          enter(Phase.LIFTED);
          explain(now, "load lifted", out);
        } else if (LIFTED_SHARE * loadG > heldG && scaleGroup.atRest(now)) {
          // The earlier load was only debris, so this one is a new placement.
          placement = new Placement(now);
          early.onPlacement(now);
          settle(now, scaleGroup.restingG(), 0, out);
        } else if (early.awaitsRest()) {
          checkGuess(now, loadG);
        }
      }
    }
  }

  void onTick(long now, StageOutput<PlatformEvent> out) {
    switch (phase) {
      case UNZEROED, EMPTY -> watchEmpty(now, out);
      case ZEROING, SETTLING -> watchUnsteady(now, out);
      case LIFTED, HELD -> {
        if (scaleGroup.atRest(now)) {
          double loadG = scaleGroup.loadG(zero);
          restedG = Math.min(restedG, loadG);
          if (phase == Phase.LIFTED) {
            trouble = "About " + Words.digits(loadG, 2) + " g is left on the platform.";
          }
        }
      }
    }
  }

  /** Forgets the readings so far, and takes whatever is on the platform afresh. */
  void rearm(long now) {
    if (phase == Phase.HELD || phase == Phase.SETTLING) {
      begin(Phase.SETTLING, now);
    }
  }

  void restoreZero(Event.Zeroed earlier, StageOutput<PlatformEvent> out) {
    zero.set(earlier.grams(), earlier.timeMicros(), out);
  }

  void rememberZero(List<Double> markedG, List<Double> trackedG, long now) {
    if (!markedG.isEmpty()) {
      zero.remember(markedG, trackedG.isEmpty() ? markedG : trackedG, now);
    }
  }

  /** Takes the next steady readings as the zero. */
  void rezero(long now) {
    begin(Phase.ZEROING, now);
  }

  /** Gives up on a placement in progress, so that it is accounted for. */
  void abandon(long now, boolean timedOut, StageOutput<PlatformEvent> out) {
    if (phase == Phase.SETTLING) {
      early.onUnrest();
      if (!scaleGroup.allOnline()) {
        placement.sample(Double.NaN, scaleGroup, now);
      }
      Unsettled unsettled = placement.abandon(now, timedOut);
      heldG = Math.max(0, unsettled.mass().grams() - zero.totalG());
      enter(Phase.HELD);
      explain(now, "gave up on the load: " + unsettled.why(), out);
      out.emit(unsettled);
    }
  }

  void saveOrRestore(Snapshot snapshot) {
    phase = snapshot.choice(phase);
    placement.saveOrRestore(snapshot);
    heldG = snapshot.number(heldG);
    lastLoadG = snapshot.number(lastLoadG);
    trouble = snapshot.optional(trouble, Snapshot.TEXT);
    scaleGroup.saveOrRestore(snapshot);
    zero.saveOrRestore(snapshot);
    if (snapshot.hasFormat(3)) {
      restedG = snapshot.number(restedG);
      leftG = snapshot.number(leftG);
    }
  }

  private double presenceG() {
    if (scaleGroup.finestStepG() != presenceStepG || lastLoadG != presenceLoadG) {
      presenceStepG = scaleGroup.finestStepG();
      presenceLoadG = lastLoadG;
      presenceG = settings.presenceG(presenceStepG, lastLoadG);
    }
    return presenceG;
  }

  private void watchEmpty(long now, StageOutput<PlatformEvent> out) {
    double stepG = scaleGroup.finestStepG();
    double rangeG = settings.zeroLimitG(stepG);
    double fromAnchorG = zero.fromAnchorG(scaleGroup.loadG(zero));
    boolean atRest = scaleGroup.atRest(now);
    if (atRest && zero.track(scaleGroup.restingG(), rangeG, stepG, now, out)) {
      enter(Phase.EMPTY);
      reportEmpty(now, false, out);
    } else if (atRest
        && zero.isRemembered()
        && Math.abs(Settled.sum(scaleGroup.restingG())) <= rangeG) {
      explain(now, "the balances were zeroed since the last marker", out);
      setZero(now, out);
    } else if (phase == Phase.EMPTY && Math.abs(fromAnchorG) > rangeG) {
      if (atRest || fromAnchorG < -Math.max(rangeG, MAX_SWING_SHARE * lastLoadG)) {
        enter(Phase.UNZEROED);
        explain(now, "the empty platform is out of the zero's range", out);
        out.emit(new Event.PlatformMoved(now));
      }
    }
    if (phase == Phase.UNZEROED && Math.abs(fromAnchorG) > rangeG && (atRest || trouble == null)) {
      trouble = "The scales read about " + Words.digits(fromAnchorG, 2) + " g.";
    }
  }

  private void setZero(long now, StageOutput<PlatformEvent> out) {
    zero.set(scaleGroup.restingG(), now, out);
    out.report(new Event.Zeroed(now, zero.grams()));
    enter(Phase.EMPTY);
    reportEmpty(now, true, out);
  }

  private void reportEmpty(long now, boolean zeroing, StageOutput<PlatformEvent> out) {
    double jumpG = JUMP_SPREAD_LIMITS * settings.spreadLimitG(scaleGroup.restingStepG());
    noteLeft(0, now, out);
    out.emit(new Event.EmptyWeighed(now, zero.grams(), jumpG, zeroing, false));
  }

  private void noteLeft(double grams, long now, StageOutput<PlatformEvent> out) {
    if (grams != leftG) {
      leftG = grams;
      out.emit(new Event.LoadLeft(now, grams));
    }
  }

  /** A quick operator leaves the platform empty for less time than it takes to come to rest. */
  private void reportBriefEmpty(long now, StageOutput<PlatformEvent> out) {
    List<Double> emptyG =
        phase == Phase.EMPTY && zero.ageS(now) > settings.windowS() ? scaleGroup.calmestG() : null;
    if (emptyG != null && Math.abs(Settled.sum(emptyG) - zero.totalG()) < presenceG() / 2) {
      double jumpG = JUMP_SPREAD_LIMITS * settings.spreadLimitG(scaleGroup.finestStepG());
      noteLeft(0, now, out);
      out.emit(new Event.EmptyWeighed(now, emptyG, jumpG, false, true));
    }
  }

  private void watchUnsteady(long now, StageOutput<PlatformEvent> out) {
    placement.sample(scaleGroup.loadG(zero) + zero.totalG(), scaleGroup, now);
    if (placement.ageS(now) >= settings.timeoutS()) {
      if (phase == Phase.ZEROING) {
        enter(Phase.UNZEROED);
        explain(now, "gave up zeroing: " + placement.why(), out);
      } else {
        abandon(now, true, out);
      }
      trouble = "The readings did not settle: " + placement.why() + ".";
    } else if (placement.ageS(now) >= SLOW_WINDOWS * settings.windowS()) {
      early.onUnrest();
      trouble = "The readings are not settling: " + placement.why() + ".";
    }
  }

  private void watchSettling(long now, double loadG, StageOutput<PlatformEvent> out) {
    if (scaleGroup.atRest(now)) {
      List<Double> restingG = scaleGroup.restingG();
      early.onRest(restingG);
      settle(now, restingG, 0, out);
    } else {
      EarlySettling.Guess guess = early.takeEarly(scaleGroup, loadG, now);
      if (guess != null) {
        settle(now, guess.grossG(), guess.boundG(), out);
      }
    }
  }

  private void checkGuess(long now, double loadG) {
    if (scaleGroup.atRest(now)) {
      early.onRest(scaleGroup.restingG());
    } else if (placement.ageS(now) >= SLOW_WINDOWS * settings.windowS()) {
      early.onUnrest();
    } else {
      early.follow(scaleGroup, loadG, now);
    }
  }

  private void settle(
      long now, List<Double> grossG, double boundG, StageOutput<PlatformEvent> out) {
    Settled settled =
        new Settled(
            now,
            placement.placedMicros(),
            grossG,
            zero.grams(),
            zero.ageS(now),
            scaleGroup.restingStepG(),
            boundG);
    heldG = settled.netMassG();
    lastLoadG = heldG;
    double rangeG = settings.zeroLimitG(scaleGroup.finestStepG());
    if (restedG > rangeG && heldG - restedG > Math.max(rangeG, GROWN_SHARE * heldG)) {
      noteLeft(restedG, now, out);
    }
    restedG = Math.min(restedG, heldG);
    enter(Phase.HELD);
    out.report(new Decision(now, "stability", () -> describe(settled)));
    out.emit(settled);
  }

  private static String describe(Settled settled) {
    String grams =
        settled.grossG().stream().map(g -> Words.digits(g, 7)).collect(Collectors.joining(", "));
    String bound =
        settled.boundG() > 0 ? ", give or take " + Words.milligrams(settled.boundG()) : "";
    return Words.format("settled after %.2f s at %s g%s", settled.settlingS(), grams, bound);
  }

  private void liftEarly(long now, StageOutput<PlatformEvent> out) {
    enter(heldG > 0 ? Phase.LIFTED : Phase.EMPTY);
    if (placement.ageS(now) < settings.windowS()) {
      explain(now, "only a touch", out);
      return;
    }
    if (!early.onLift()) {
      early.onUnrest();
    }
    Unsettled unsettled = placement.abandon(now, false);
    lastLoadG = unsettled.mass().grams() - zero.totalG();
    explain(now, "lifted before it settled: " + unsettled.why(), out);
    out.emit(unsettled);
  }

  private void begin(Phase next, long now) {
    scaleGroup.restart();
    early.onPlacement(now);
    placement = new Placement(now);
    enter(next);
  }

  private void enter(Phase next) {
    phase = next;
    trouble = null;
    if (next == Phase.EMPTY || next == Phase.LIFTED) {
      restedG = Double.POSITIVE_INFINITY;
    }
    if (next == Phase.EMPTY) {
      heldG = 0;
    }
  }

  private static void explain(long now, String text, StageOutput<PlatformEvent> out) {
    out.report(new Decision(now, "stability", text));
  }
}
