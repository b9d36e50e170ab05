package io.tracerepair.likelihood.finding;

import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Suspicion;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Counts the rows of each fault. Its size does not grow with the log, and it is the same in
 * whatever order rows are added and parts are merged.
 */
public final class Findings implements Serializable {
  private static final int EXAMPLES = 3;

  private record Cause(Fault fault, boolean applied) implements Serializable {}

  private static final class Rows implements Serializable {
    long count;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    final TreeSet<String> examples = new TreeSet<>();

    void add(long more, long from, long to, Iterable<String> cases) {
      count += more;
      first = Math.min(first, from);
      last = Math.max(last, to);
      cases.forEach(examples::add);
      while (examples.size() > EXAMPLES) {
        examples.pollLast();
      }
    }
  }

  private final Map<Cause, Rows> rows = new HashMap<>();

  private final List<Finding> rowless = new ArrayList<>();

  /** Takes in findings that belong to no row. */
  public void addAll(List<Finding> found) {
    rowless.addAll(found);
  }

  /** Counts a row, with its time in microseconds since 1970 or {@code NO_TIME}. */
  public void add(String caseId, Suspicion suspicion, long time) {
    boolean timed = time != LoggedRow.NO_TIME;
    rows.computeIfAbsent(new Cause(suspicion.fault(), suspicion.applied()), cause -> new Rows())
        .add(1, timed ? time : Long.MAX_VALUE, timed ? time : Long.MIN_VALUE, List.of(caseId));
  }

  public void merge(Findings other) {
    rowless.addAll(other.rowless);
    other.rows.forEach(
        (cause, more) ->
            rows.computeIfAbsent(cause, same -> new Rows())
                .add(more.count, more.first, more.last, more.examples));
  }

  /** The faults that have rows: those that were mended first, and of those the largest. */
  public List<Finding> list() {
    return Stream.concat(
            rowless.stream(),
            rows.entrySet().stream().map(entry -> finding(entry.getKey(), entry.getValue())))
        .sorted(
            Comparator.comparing(Finding::applied)
                .thenComparingLong(Finding::rows)
                .reversed()
                .thenComparing(Finding::id))
        .toList();
  }

  private static Finding finding(Cause cause, Rows own) {
    Fault fault = cause.fault;
    boolean timed = own.first <= own.last;
    return new Finding(
        fault.id(),
        fault.kind().toString(),
        fault.activity(),
        fault.kind() == Fix.LOST && !fault.name().equals(fault.activity()),
        fault.sentence(),
        own.count,
        timed ? instant(own.first) : null,
        timed ? instant(own.last) : null,
        List.copyOf(own.examples),
        cause.applied,
        null,
        null);
  }

  private static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }
}
