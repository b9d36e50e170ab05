package io.tracerepair.spark;

import static io.tracerepair.spark.log.LoggedRow.NO_TIME;

import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Step;
import io.tracerepair.spark.InsertedTimes.Neighbour;
import io.tracerepair.spark.log.CaseTrace;
import io.tracerepair.spark.log.LoggedCase;
import io.tracerepair.spark.log.LoggedRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inserted steps of a repair that lie between two observed events with a time, or beyond the
 * first or last of those.
 */
final class Gap {
  private final long earliest;
  private final long latest;
  private final long[] times;
  private int used;

  /** The gap whose first inserted step is the firing at {@code first}. */
  Gap(List<Firing> firings, int first, LoggedCase logged, CaseTrace read, InsertedTimes estimator) {
    Neighbour before = null;
    for (int i = first - 1; i >= 0 && before == null; i--) {
      before = neighbour(firings.get(i).step(), logged, read);
    }
    List<String> inserted = new ArrayList<>();
    Neighbour after = null;
    for (int i = first; i < firings.size() && after == null; i++) {
      Step step = firings.get(i).step();
      if (step.kind() == Step.Kind.INSERTED) {
        inserted.add(step.fired().label());
      }
      after = neighbour(step, logged, read);
    }
    earliest = before == null ? NO_TIME : before.time();
    latest = after == null ? NO_TIME : after.time();
    if (before == null && after == null) {
      times = new long[inserted.size()];
      Arrays.fill(times, anyTime(logged));
    } else {
      times = estimator.estimate(before, inserted, after);
    }
  }

  long earliest() {
    return earliest;
  }

  long latest() {
    return latest;
  }

  boolean hasNext() {
    return used < times.length;
  }

  /** The time of the next inserted step. */
  long next() {
    return times[used++];
  }

  private static @Nullable Neighbour neighbour(Step step, LoggedCase logged, CaseTrace read) {
    if (step.kind() != Step.Kind.OBSERVED) {
      return null;
    }
    long time = logged.rows().get(read.rowOf(step.event())).time();
    return time == NO_TIME ? null : new Neighbour(step.fired().label(), time);
  }

  /** Ignored rows bound nothing, but their time is better than none. */
  private static long anyTime(LoggedCase logged) {
    return logged.rows().stream()
        .mapToLong(LoggedRow::time)
        .filter(time -> time != NO_TIME)
        .findFirst()
        .orElse(NO_TIME);
  }
}
