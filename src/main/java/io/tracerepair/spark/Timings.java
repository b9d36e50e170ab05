package io.tracerepair.spark;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The seconds that the phases of a job took, one after another. */
final class Timings {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final long start = System.nanoTime();
  private long last = start;

  /** Ends a phase, which began when the one before it ended. */
  void end(String phase) {
    long now = System.nanoTime();
    seconds.put(phase, secondsOf(now - last));
    last = now;
  }

  Map<String, Double> withTotal() {
    Map<String, Double> all = new LinkedHashMap<>(seconds);
    all.put("total", secondsOf(last - start));
    return all;
  }

  private static double secondsOf(long nanos) {
    return TimeUnit.NANOSECONDS.toMillis(nanos) / 1000.0;
  }
}
