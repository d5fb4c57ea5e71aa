package dev.trivet.line;

import dev.trivet.annotation.Internal;
import dev.trivet.text.Words;
import dev.trivet.weighing.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * A part of known unbalance that is measured now and then, to show that the station is still right.
 *
 * @param part the id by which a scan or a marker names it
 * @param angleDeg its heavy side as it is first placed; null if that is not checked
 * @param everyParts it is due after so many other parts; infinite for never
 * @param everyHours and after so long
 * @param stopsPassing whether no part passes while the master is out
 */
@Internal
public record MasterPart(
    String part,
    double unbalanceGmm,
    double toleranceGmm,
    @Nullable Double angleDeg,
    double angleToleranceDeg,
    double everyParts,
    double everyHours,
    boolean stopsPassing) {
  /**
   * One measurement of the master.
   *
   * @param fault why it is out, as a sentence; null if it is right
   */
  public record Check(MasterPart master, double deviationGmm, @Nullable String fault) {}

  public Check check(Measurement found) {
    double deviationGmm = found.unbalanceGmm() - unbalanceGmm;
    Double foundDeg = found.angleDeg();
    String fault = null;
    if (Math.abs(deviationGmm) > toleranceGmm) {
      fault =
          Words.format(
              "The master part reads %s g·mm, and should read %s ± %s.",
              Words.digits(found.unbalanceGmm(), 4),
              Words.plain(unbalanceGmm),
              Words.plain(toleranceGmm));
    } else if (angleDeg != null
        && (foundDeg == null
            || Math.abs(Math.IEEEremainder(foundDeg - angleDeg, 360)) > angleToleranceDeg)) {
      fault =
          Words.format(
              "The master part's heavy side is %s, and should be at %s ± %s degrees.",
              foundDeg == null ? "lost in the noise" : "at " + Math.round(foundDeg),
              Words.plain(angleDeg),
              Words.plain(angleToleranceDeg));
    }
    return new Check(this, deviationGmm, fault);
  }

  public Checks.Master state(MasterStanding standing, long calendarMicros) {
    if (standing.out()) {
      return Checks.Master.OUT;
    }
    Long checkedMicros = standing.checkedMicros();
    boolean due =
        checkedMicros == null
            || standing.partsSince() >= everyParts
            || Micros.toSeconds(calendarMicros - checkedMicros) >= 3600 * everyHours;
    return due ? Checks.Master.DUE : Checks.Master.GOOD;
  }
}
