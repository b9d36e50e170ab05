package io.tracerepair.cleansing;

import static java.util.Objects.requireNonNull;

import io.tracerepair.repair.When;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Estimates when inserted events happened. Times are microseconds since 1970. */
public interface InsertedTimes extends Serializable {
  /** Evenly spaced between the observed neighbours; at either end, equal to the only one. */
  InsertedTimes EVENLY = InsertedTimes::evenly;

  /** An observed event that has a time. */
  record Neighbour(String activity, long time) {}

  /**
   * A time for each of the activities that were inserted between two neighbours. The times keep the
   * order of the activities, and do not pass a neighbour. At most one neighbour is null.
   */
  List<When> estimate(@Nullable Neighbour before, List<String> inserted, @Nullable Neighbour after);

  private static List<When> evenly(
      @Nullable Neighbour before, List<String> inserted, @Nullable Neighbour after) {
    long from = (before != null ? before : requireNonNull(after)).time();
    long span = after == null ? 0 : after.time() - from;
    int parts = inserted.size() + 1;
    List<When> times = new ArrayList<>(parts - 1);
    for (int k = 1; k < parts; k++) {
      // In two terms, for span * k can overflow.
      times.add(new When(from + span / parts * k + span % parts * k / parts));
    }
    return times;
  }
}
