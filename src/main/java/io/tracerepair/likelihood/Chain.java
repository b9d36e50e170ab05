package io.tracerepair.likelihood;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * How likely each activity is to come next. Counts in a long context are smoothed towards the
 * estimate of a shorter one, so a log in which every case is its own variant still teaches it.
 */
final class Chain implements Serializable {
  /** A shorter context weighs as much as this many observations of the longer one. */
  private static final double PRIOR = 4;

  /** Smaller expected counts are left out, which keeps the chain small. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int ANY = -1;
  private static final int LEVELS = 4;

  /**
   * An activity in its context.
   *
   * @param bucket of the variable that tells most after {@code last}; 0 if none is known
   */
  record Cell(int beforeLast, int last, int bucket, int next) implements Serializable {
    /** From no context, over the last activity and then the value, to all of it. */
    private Cell at(int level, int activity) {
      return new Cell(
          level > 2 ? beforeLast : ANY, level > 0 ? last : ANY, level > 1 ? bucket : ANY, activity);
    }

    /** Without a value, that level would only count the one below it twice. */
    private boolean has(int level) {
      return level != 2 || bucket != 0;
    }
  }

  private final int activities;
  private final Map<Cell, Double> counts = new HashMap<>();

  Chain(int activities) {
    this.activities = activities;
  }

  void count(Cell cell, double expected) {
    for (int level = 0; level < LEVELS && expected >= NEGLIGIBLE; level++) {
      if (cell.has(level)) {
        counts.merge(cell.at(level, cell.next), expected, Double::sum);
        counts.merge(cell.at(level, ANY), expected, Double::sum);
      }
    }
  }

  double probability(Cell cell) {
    double probability = 1.0 / activities;
    for (int level = 0; level < LEVELS; level++) {
      Double all = cell.has(level) ? counts.get(cell.at(level, ANY)) : null;
      if (all != null) {
        probability =
            (counts.getOrDefault(cell.at(level, cell.next), 0.0) + PRIOR * probability)
                / (all + PRIOR);
      }
    }
    return probability;
  }
}
