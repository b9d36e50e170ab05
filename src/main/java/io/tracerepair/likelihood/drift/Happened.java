package io.tracerepair.likelihood.drift;

import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A step of a case, as drift is measured. An activity counts once a day in a case, or one long loop
 * would outweigh a night's cases.
 *
 * @param before the activity of the row before it; empty for the first
 * @param time in microseconds since 1970; null if it has none
 * @param lag in seconds since that row; negative if it is not known
 * @param age likewise since the first row of its case
 * @param end the last time of its case
 */
record Happened(
    int inCase,
    String before,
    String activity,
    @Nullable Long time,
    long lag,
    long age,
    @Nullable Long end) {
  static final long SECOND = 1_000_000;

  static List<Happened> in(List<TimedTrace> cases) {
    List<Happened> all = new ArrayList<>();
    for (int c = 0; c < cases.size(); c++) {
      List<Event> events = cases.get(c).trace().events();
      List<@Nullable Long> times = cases.get(c).micros();
      Set<List<Object>> counted = new HashSet<>();
      for (int i = 0; i < events.size(); i++) {
        String activity = events.get(i).activity();
        Long time = times.get(i);
        if (!activity.isEmpty()
            && counted.add(List.of(activity, time == null ? "" : Fault.day(time)))) {
          String before = i == 0 ? "" : events.get(i - 1).activity();
          long lag = i == 0 ? -1 : seconds(times.get(i - 1), time);
          all.add(
              new Happened(
                  c,
                  before,
                  activity,
                  time,
                  lag,
                  seconds(times.get(0), time),
                  times.get(times.size() - 1)));
        }
      }
    }
    return all;
  }

  private static long seconds(@Nullable Long from, @Nullable Long to) {
    return (from == null || to == null) ? -1 : (to - from) / SECOND;
  }

  /** Whether an outage lasted at any time since the row before it. */
  boolean spansAny(List<Outage> outages) {
    Long at = time;
    return at != null
        && outages.stream().anyMatch(out -> out.overlaps(at - Math.max(0, lag) * SECOND, at));
  }
}
