package dev.trivet.web;

/** A request that is turned away, with its HTTP status and a clause that says why. */
final class Refusal extends RuntimeException {
  private final int status;

  Refusal(int status, String why) {
    super(why, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }
}
