package dev.trivet.line.signal;

import dev.trivet.state.Snapshot;
import dev.trivet.weighing.SignalSummary;
import java.util.ArrayList;
import java.util.List;

/** What the estimator has learned of a platform. It outlasts a restart. */
final class SignalModel {
  /** From this many periods of the slowest mode on, the taper leaves only the noise. */
  static final double PERIODS_NEEDED = 5;

  /** A window that did may have been a lucky one. */
  private static final double SPARE = 1.1;

  private static final int MODES_KEPT = 5;

  /** A mode that is weaker than this share of the strongest is gone long before it. */
  private static final double WEAKEST_MODE = 0.1;

  /** All of this belongs to a load, so it is learned again for one that differs by this. */
  private static final double SAME_LOAD_SHARE = 0.25;

  /** The platform rings harder after a placement than after a turn. */
  private final UsualChecks placed = new UsualChecks();

  private final UsualChecks turned = new UsualChecks();
  private final List<Double> modesHz = new ArrayList<>();
  private Creep creep = new Creep();
  private double periodS;
  private double loadG;

  private SignalSummary summary = SignalSummary.NOTHING;

  UsualChecks checks(boolean afterTurn) {
    return afterTurn ? turned : placed;
  }

  Creep creep() {
    return creep;
  }

  /** Of the slowest mode, or 0 if none is known. */
  double periodS() {
    return periodS;
  }

  /** A dwell that leaves room for a mode which was missed, or for the floor. */
  double ringingS() {
    return (PERIODS_NEEDED + 1) * periodS;
  }

  SignalSummary summary() {
    return summary;
  }

  /** Whether noise alone keeps a live cell from repeating itself. */
  boolean isNoisy(double stepG) {
    Double noiseG = summary.sampleNoiseG();
    return noiseG != null && noiseG > stepG;
  }

  /** Whether even a turn has always moved the cells enough to average their rounding out. */
  boolean alwaysMoves(double stepG) {
    return turned.isLearned() && turned.white() < stepG * stepG / 24;
  }

  void onLoad(double grams) {
    if (loadG > 0 && Math.abs(grams - loadG) > SAME_LOAD_SHARE * grams) {
      modesHz.clear();
      placed.forget();
      turned.forget();
      creep = new Creep();
    }
    loadG = grams;
  }

  /** Takes the spectrum of the ringing after a placement. */
  void learnModes(Spectrum ringing, double stepG) {
    List<Spectrum.Peak> peaks = ringing.peaks(stepG);
    double strongestG = peaks.stream().mapToDouble(Spectrum.Peak::amplitudeG).max().orElse(0);
    peaks.stream()
        .filter(peak -> peak.amplitudeG() >= WEAKEST_MODE * strongestG)
        .findFirst()
        .ifPresent(
            slowest -> {
              if (modesHz.size() == MODES_KEPT) {
                modesHz.remove(0);
              }
              modesHz.add(slowest.hz());
              periodS = 1 / modesHz.stream().sorted().toList().get((modesHz.size() - 1) / 2);
            });
  }

  /**
   * Works out the dwell from a first window after a placement, which needs the longest.
   *
   * @param allowed the variance that the limit allows a mean
   * @param tail the variance that creep leaves in this one
   */
  void summarise(WindowMean window, double rateHz, double allowed, double tail) {
    double seconds = window.seconds();
    double usual = placed.variance(window);
    double ringingS = usual <= allowed ? Math.min(SPARE * seconds, ringingS()) : ringingS();
    double neededS = Math.max(ringingS, seconds * Math.min(window.white(), usual) / allowed);
    if (tail > allowed) {
      // The tail's variance falls twice as fast as the tail, and a window's middle half as fast.
      neededS = Math.max(neededS, seconds + Creep.TIME_CONSTANT_S * Math.log(tail / allowed));
    }
    if (neededS < SPARE * seconds && placed.isLearned() && usual - window.white() > allowed) {
      // Something slower than the modes leaks in, and a quarter more time leaves a tenth of it.
      neededS = 1.25 * seconds;
    }
    summary =
        new SignalSummary(
            rateHz,
            window.sampleNoiseG(),
            periodS == 0 ? null : 1 / periodS,
            creep.share(),
            Math.ceil(100 * neededS) / 100,
            0);
  }

  void saveOrRestore(Snapshot snapshot) {
    placed.saveOrRestore(snapshot);
    turned.saveOrRestore(snapshot);
    snapshot.refill(modesHz, Snapshot.NUMBER);
    creep.saveOrRestore(snapshot);
    periodS = snapshot.number(periodS);
    loadG = snapshot.number(loadG);
    summary = snapshot.value(summary, SignalSummary.FORM);
  }
}
