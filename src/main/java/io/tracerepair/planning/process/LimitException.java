package io.tracerepair.planning.process;

import io.tracerepair.repair.Reason;

/** The work on one case ran into a limit, which leaves the case undecided. */
public final class LimitException extends RuntimeException {
  private final Reason reason;

  LimitException(Reason.Code code, String sentence) {
    super(sentence);
    this.reason = new Reason(code, sentence);
  }

  public Reason reason() {
    return reason;
  }
}
