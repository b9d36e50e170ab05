package io.tracerepair.search;

import io.tracerepair.data.Variable;
import io.tracerepair.data.unknowns.Intervals;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Step;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Which runs of a trace net an exploration looks at.
 *
 * @param reduced whether it is enough to see each run in one order of its steps
 * @param only the transitions that may fire silently or be inserted; null for all
 */
record Query(
    int maxInserted,
    int maxIgnored,
    boolean reduced,
    @Nullable BitSet only,
    @Nullable Watch watch) {
  /**
   * Asks that one event of the run write a variable within a set.
   *
   * @param step the event as another repair has it
   * @param occurrence for an inserted event, which insertion of its activity it is, from 1
   */
  record Watch(Step step, int occurrence, Variable variable, Intervals within) {}

  static Query within(int maxInserted, int maxIgnored) {
    return new Query(maxInserted, maxIgnored, true, null, null);
  }

  static Query under(Rules rules) {
    return within(rules.maxInserted(), rules.maxIgnored());
  }
}
