package dev.trivet.weighing.decision;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.ReasonCode;

/**
 * Something that speaks against a part's result.
 *
 * @param why a sentence for the operator
 * @param extraMm how much larger the eccentricity may be than it was measured
 */
@Internal
public record Doubt(ReasonCode code, String why, Effect effect, double extraMm) {
  /** What a doubt does to the verdict. The result warns of all but the quiet one. */
  public enum Effect {
    WARNING,
    /** The part passes only if it would with the extra eccentricity. */
    NO_PASS,
    NO_PASS_QUIETLY,
    /** The extra is a 95 % half-width, which may as well make the eccentricity smaller. */
    SCATTER,
    NO_VERDICT,
    /** The part gets no figures, unless the extra is negligible beside its limit. */
    INVALID
  }

  public static Doubt warning(String why) {
    return new Doubt(ReasonCode.OTHER, why, Effect.WARNING, 0);
  }

  public static Doubt invalid(ReasonCode code, String why) {
    return new Doubt(code, why, Effect.INVALID, Double.POSITIVE_INFINITY);
  }
}
