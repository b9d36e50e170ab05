package io.tracerepair.repair;

import java.util.List;
import java.util.Locale;

/** How a case came out. Its {@code toString} is the value of the {@code status} column. */
public enum Status {
  /** No event had to be inserted, set aside or named, and no value doubted. */
  FITTING,
  /** Some had to. */
  REPAIRED,
  /** It is proven that no repair exists under the options given. */
  UNREPAIRABLE,
  /** A budget ran out. */
  UNDECIDED,
  /** A record of the case could not be read. */
  INVALID,
  /** With the events that it probably lost, it is no run of an approximate model. */
  DEVIATING,
  /** Without a model: the case stays as it was logged. */
  UNCHANGED;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Those that a job can give, in the order in which they are listed. */
  public static List<Status> of(boolean hasModel) {
    return hasModel
        ? List.of(FITTING, REPAIRED, UNREPAIRABLE, UNDECIDED, INVALID, DEVIATING)
        : List.of(UNCHANGED, REPAIRED, INVALID);
  }

  @Override
  public String toString() {
    return word;
  }
}
