package io.tracerepair.likelihood.drift;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lengths of time for which a log is seen to vary of itself. */
enum Scale {
  HOUR(Duration.ofHours(1), 24),
  DAY(Duration.ofDays(1), 7),
  WEEK(Duration.ofDays(7), 0),
  MONTH(Duration.ofDays(28), 0);

  /** A night's rows may span only the working hours. */
  private static final int PART = 4;

  /** A log says nothing of periods of which it has fewer. */
  private static final int LEAST_PERIODS = 6;

  private final long micros;

  /** After so many periods the calendar repeats; 0 if it does not. */
  private final int cycle;

  Scale(Duration length, int cycle) {
    this.micros = length.toSeconds() * Happened.SECOND;
    this.cycle = cycle;
  }

  /** For rows that span one time, against a log that spanned another. */
  static Scale of(long span, long learnt) {
    Scale scale = span * PART >= DAY.micros ? DAY : HOUR;
    for (Scale longer : List.of(WEEK, MONTH)) {
      scale = (span >= longer.micros && learnt >= LEAST_PERIODS * longer.micros) ? longer : scale;
    }
    return scale;
  }

  /**
   * The steps of each whole period between two times, and of all like periods together, which a
   * thin sample needs.
   */
  List<List<Happened>> groups(
      List<Happened> steps, Function<Happened, @Nullable Long> dated, long from, long to) {
    Map<Long, List<Happened>> periods = new TreeMap<>();
    Map<Long, List<Happened>> alike = new TreeMap<>();
    for (Happened step : steps) {
      Long time = dated.apply(step);
      if (time != null
          && time - Math.floorMod(time, micros) >= from
          && time - Math.floorMod(time, micros) + micros <= to) {
        long period = Math.floorDiv(time, micros);
        periods.computeIfAbsent(period, first -> new ArrayList<>()).add(step);
        alike
            .computeIfAbsent(cycle == 0 ? 0 : period % cycle, first -> new ArrayList<>())
            .add(step);
      }
    }
    return Stream.concat(periods.values().stream(), alike.values().stream()).toList();
  }
}
