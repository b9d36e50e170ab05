package io.tracerepair.planning.encoding;

import io.tracerepair.data.Guard;

/** A guard has no exact encoding of a workable size. The message names it and says why. */
public final class NotEncodableException extends RuntimeException {
  private final Guard.Comparison comparison;

  NotEncodableException(Guard.Comparison comparison, String why) {
    super("the comparison '" + comparison + "' " + why);
    this.comparison = comparison;
  }

  public Guard.Comparison comparison() {
    return comparison;
  }
}
