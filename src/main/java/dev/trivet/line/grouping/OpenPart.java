package dev.trivet.line.grouping;

import dev.trivet.line.Forms;
import dev.trivet.line.GroupingSettings;
import dev.trivet.line.Micros;
import dev.trivet.line.Settled;
import dev.trivet.line.Unfinished;
import dev.trivet.state.Snapshot;
import dev.trivet.state.Snapshot.Form;
import dev.trivet.weighing.Orientation;
import dev.trivet.weighing.Run;
import dev.trivet.weighing.Specimen;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A part that has started and has no result yet. It keeps the zero of its first orientation. */
final class OpenPart {
  private final GroupingSettings settings;
  private final List<Run> runs = new ArrayList<>();
  private final List<Orientation> current = new ArrayList<>();
  private final List<Double> boundsG = new ArrayList<>();
  private final List<Double> noisesG = new ArrayList<>();
  private @Nullable String name;
  private @Nullable Double trueMassG;
  private List<Double> zeroG = List.of();
  private double zeroAgeS;
  private double stepG;

  private long activeMicros;

  OpenPart(@Nullable String name, GroupingSettings settings, long nowMicros) {
    this.name = name;
    this.settings = settings;
    activeMicros = nowMicros;
  }

  @Nullable String name() {
    return name;
  }

  void rename(String newName) {
    name = newName;
  }

  boolean hasTrueMass() {
    return trueMassG != null;
  }

  void setTrueMass(double grams) {
    trueMassG = grams;
  }

  void touch(long nowMicros) {
    activeMicros = nowMicros;
  }

  boolean timedOut(long nowMicros) {
    return nowMicros - activeMicros >= Micros.of(settings.timeoutS());
  }

  void add(Settled settled, double turnDeg) {
    if (taken() == 0) {
      zeroG = settled.zeroG();
      zeroAgeS = settled.zeroAgeS();
    }
    stepG = Math.max(stepG, settled.stepG());
    activeMicros = settled.timeMicros();
    Settled.Window window = settled.window();
    noisesG.add(taken(), window == null ? 0 : window.noiseG());
    append(settled.grossG(), turnDeg, settled.settlingS(), settled.boundG());
  }

  /** A copy of a part in its first run, with this placement as its next orientation. */
  OpenPart with(Settled settled) {
    OpenPart longer = blankAs(name);
    IntStream.range(0, taken()).forEach(index -> longer.copy(this, index));
    longer.add(settled, Orientation.evenTurnDeg(taken(), settings.orientations()));
    return longer;
  }

  /** The placement with this index alone, under this name. */
  OpenPart only(int index, @Nullable String otherName) {
    OpenPart one = blankAs(otherName);
    one.copy(this, index);
    return one;
  }

  private OpenPart blankAs(@Nullable String otherName) {
    OpenPart blank = new OpenPart(otherName, settings, activeMicros);
    blank.trueMassG = trueMassG;
    blank.zeroG = zeroG;
    blank.zeroAgeS = zeroAgeS;
    return blank;
  }

  /** Takes another part's placement as its next, net of its own zero. */
  private void copy(OpenPart from, int index) {
    Orientation net =
        from.specimen()
            .runs()
            .get(index / settings.orientations())
            .orientations()
            .get(index % settings.orientations());
    List<Double> grossG =
        List.of(
            net.w1G() + from.zeroG.get(0),
            net.w2G() + from.zeroG.get(1),
            net.w3G() + from.zeroG.get(2));
    stepG = Math.max(stepG, from.stepG);
    noisesG.add(taken(), from.noisesG.get(index));
    append(
        grossG,
        Orientation.evenTurnDeg(taken(), settings.orientations()),
        net.settlingS(),
        from.boundsG.get(index));
  }

  private void append(
      List<Double> grossG, double turnDeg, @Nullable Double settlingS, double boundG) {
    boundsG.add(taken(), boundG);
    current.add(
        new Orientation(
            grossG.get(0) - zeroG.get(0),
            grossG.get(1) - zeroG.get(1),
            grossG.get(2) - zeroG.get(2),
            turnDeg,
            settlingS));
    if (current.size() == settings.orientations()) {
      runs.add(new Run(current));
      current.clear();
    }
  }

  /** Drops this run's orientation at this angle, and those after it, so they can be taken again. */
  void dropFrom(double turnDeg) {
    for (int i = 0; i < current.size(); i++) {
      if (current.get(i).turnDeg() == turnDeg) {
        current.subList(i, current.size()).clear();
      }
    }
  }

  void dropLast() {
    if (current.isEmpty()) {
      current.addAll(runs.remove(runs.size() - 1).orientations());
    }
    current.remove(current.size() - 1);
  }

  void dropAll() {
    runs.clear();
    current.clear();
  }

  int taken() {
    return runs.size() * settings.orientations() + current.size();
  }

  int takenInRun() {
    return current.size();
  }

  boolean isComplete() {
    return runs.size() == settings.repeats();
  }

  /** The mean gross mass of the latest run; at least one orientation must have been taken. */
  double grossMassG() {
    Run latest = current.isEmpty() ? runs.get(runs.size() - 1) : new Run(current);
    return latest.massG() + Settled.sum(zeroG);
  }

  double stepG() {
    return stepG;
  }

  double settlingBoundG() {
    return Math.sqrt(boundsG.stream().limit(taken()).mapToDouble(g -> g * g).average().orElse(0));
  }

  /** A placement that came to rest counts as no better than those that were estimated. */
  private double windowNoiseG() {
    return Math.sqrt(
        noisesG.stream()
            .limit(taken())
            .filter(g -> g > 0)
            .mapToDouble(g -> g * g)
            .average()
            .orElse(0));
  }

  List<Double> zeroG() {
    return zeroG;
  }

  /**
   * The part that one group's last placements make with the first {@code count} of the next. It has
   * this part's zero and true mass.
   */
  OpenPart spanning(OpenPart earlier, OpenPart later, int count) {
    OpenPart whole = blankAs(name);
    for (int j = count; j < count + settings.orientations(); j++) {
      whole.copy(j < settings.orientations() ? earlier : later, j % settings.orientations());
    }
    return whole;
  }

  double zeroAgeS() {
    return zeroAgeS;
  }

  Unfinished unfinished(@Nullable Double firstDeg) {
    return new Unfinished(
        name, specimen().runs(), taken() == 0 ? 0 : grossMassG(), stepG, firstDeg);
  }

  Specimen specimen() {
    List<Run> all = new ArrayList<>(runs);
    if (!current.isEmpty()) {
      all.add(new Run(current));
    }
    return new Specimen(all, trueMassG, stepG, settlingBoundG(), windowNoiseG());
  }

  static Form<OpenPart> form(GroupingSettings settings) {
    return Snapshot.formOf(() -> new OpenPart(null, settings, 0), OpenPart::saveOrRestore);
  }

  private void saveOrRestore(Snapshot snapshot) {
    snapshot.refill(runs, Forms.RUN);
    snapshot.refill(current, Forms.ORIENTATION);
    snapshot.refill(boundsG, Snapshot.NUMBER);
    if (snapshot.hasFormat(3)) {
      snapshot.refill(noisesG, Snapshot.NUMBER);
    } else {
      noisesG.addAll(Collections.nCopies(boundsG.size(), 0.0));
    }
    name = snapshot.optional(name, Snapshot.TEXT);
    trueMassG = snapshot.optional(trueMassG, Snapshot.NUMBER);
    zeroG = snapshot.list(zeroG, Snapshot.NUMBER);
    zeroAgeS = snapshot.number(zeroAgeS);
    stepG = snapshot.number(stepG);
    activeMicros = snapshot.whole(activeMicros);
  }
}
