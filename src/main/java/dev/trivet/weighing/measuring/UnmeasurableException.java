package dev.trivet.weighing.measuring;

import dev.trivet.annotation.Internal;
import dev.trivet.weighing.ReasonCode;

/** The readings cannot give a result. The message is a sentence for the operator. */
@Internal
public final class UnmeasurableException extends Exception {
  private final ReasonCode code;

  UnmeasurableException(ReasonCode code, String reason) {
    super(reason, null, false, false);
    this.code = code;
  }

  public ReasonCode code() {
    return code;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
