package dev.trivet.simulator;

import dev.trivet.annotation.Internal;
import dev.trivet.line.Marker;
import dev.trivet.weighing.Verdict;
import org.jspecify.annotations.Nullable;

/** A station as a PLC meets it: one image of outputs, and one of inputs. */
@Internal
public interface Handshake {
  /**
   * What the PLC writes, again on every scan.
   *
   * @param command it runs once, when its number is the station's last plus 1
   */
  record Outputs(int acknowledged, int commandNumber, @Nullable Marker command) {}

  /** What the PLC reads, all of one instant. */
  record Inputs(boolean ready, int lastCommand, boolean turn, @Nullable Answer answer) {}

  /**
   * The oldest result that has not been acknowledged.
   *
   * @param verdict a pass that has gone stale is invalid here, as the gate must take it
   * @param unbalanceGmm NaN where there is none, like the uncertainty
   */
  record Answer(
      int counter, String part, Verdict verdict, double unbalanceGmm, double uncertaintyGmm) {}

  /** Sends the outputs. Returns the inputs that have come since the last call, if any have. */
  @Nullable Inputs exchange(Outputs outputs);
}
