package io.tracerepair.report.findings;

import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.report.findings.Evidence.Exhibit;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the rows of each fault. Its size does not grow with the log, and it is the same in
 * whatever order rows are added and parts are merged.
 */
public final class Findings implements Serializable {
  private static final int EXAMPLES = 3;

  // With less than this, a chart over time says nothing.
  private static final int LEAST_ROWS = 20;
  private static final int LEAST_PERIODS = 4;

  /** Those that were mended first, and of those the largest. */
  public static final Comparator<Finding> ORDER =
      Comparator.comparing(Finding::applied)
          .thenComparingLong(Finding::rows)
          .reversed()
          .thenComparing(Finding::id);

  private static final class Rows implements Serializable {
    final boolean applied;
    final Series series = new Series();

    /** The cases with the least ids. */
    final TreeMap<String, Excerpt> examples = new TreeMap<>();

    Fault fault;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;

    Rows(Fault fault, boolean applied) {
      this.fault = fault;
      this.applied = applied;
    }

    void show(String caseId, Supplier<Excerpt> excerpt) {
      boolean early = examples.size() < EXAMPLES || caseId.compareTo(examples.lastKey()) < 0;
      if (early && !examples.containsKey(caseId)) {
        examples.put(caseId, excerpt.get());
        if (examples.size() > EXAMPLES) {
          examples.pollLastEntry();
        }
      }
    }
  }

  // By kind and name, so that counting a row makes no key.
  private final Map<Fix, Map<String, Rows>> mended = new EnumMap<>(Fix.class);
  private final Map<Fix, Map<String, Rows>> seen = new EnumMap<>(Fix.class);

  /**
   * Counts a row, with its time in microseconds since 1970 or {@code NO_TIME}.
   *
   * @param near where a chart shows it: its time, or if it has none that of a neighbour
   */
  public void add(
      Fault fault,
      boolean applied,
      String caseId,
      long time,
      long near,
      Supplier<Excerpt> excerpt) {
    Rows rows = rowsOf(fault, applied);
    rows.series.add(near);
    if (time != LoggedRow.NO_TIME) {
      rows.first = Math.min(rows.first, time);
      rows.last = Math.max(rows.last, time);
    }
    rows.show(caseId, excerpt);
  }

  private Rows rowsOf(Fault fault, boolean applied) {
    Map<String, Rows> named =
        (applied ? mended : seen).computeIfAbsent(fault.kind(), kind -> new HashMap<>());
    Rows rows = named.get(fault.name());
    if (rows == null) {
      rows = new Rows(fault, applied);
      named.put(fault.name(), rows);
    } else if (!fault.sentence().equals(rows.fault.sentence())
        && fault.sentence().compareTo(rows.fault.sentence()) < 0) {
      // Of two wordings of one id, the same wins in any order.
      rows.fault = fault;
    }
    return rows;
  }

  public void merge(Findings other) {
    for (Rows more : other.all()) {
      Rows rows = rowsOf(more.fault, more.applied);
      rows.series.merge(more.series);
      rows.first = Math.min(rows.first, more.first);
      rows.last = Math.max(rows.last, more.last);
      more.examples.forEach((id, excerpt) -> rows.show(id, () -> excerpt));
    }
  }

  private List<Rows> all() {
    return Stream.concat(mended.values().stream(), seen.values().stream())
        .flatMap(named -> named.values().stream())
        .toList();
  }

  /** The faults that have rows, in their {@link #ORDER}. */
  public List<Finding> list() {
    return all().stream().map(Findings::finding).sorted(ORDER).toList();
  }

  /** Of so many of the largest that were mended, and half as many of the others. */
  List<Exhibit> exhibits(int most, Predicate<String> wanted, Timeline timeline, Axis axis) {
    List<Exhibit> exhibits = new ArrayList<>();
    for (boolean applied : List.of(true, false)) {
      all().stream()
          .filter(rows -> rows.applied == applied && wanted.test(rows.fault.id()))
          .sorted(
              Comparator.comparingLong((Rows rows) -> -rows.series.total())
                  .thenComparing(rows -> rows.fault.id()))
          .limit(applied ? most : most / 2)
          .forEach(rows -> exhibits.add(exhibit(rows, timeline, axis)));
    }
    return exhibits;
  }

  private static Exhibit exhibit(Rows rows, Timeline timeline, Axis axis) {
    Fault fault = rows.fault;
    Series ofActivity = timeline.rowsOf(fault.activity(), fault.kind() == Fix.LOST);
    Series among = ofActivity == null ? timeline.allRows() : ofActivity;
    // A label that stays, or an event that stays lost, is not among the rows of its step.
    boolean apart = !rows.applied && (fault.kind() == Fix.LABELS || fault.kind() == Fix.LOST);
    int own = (ofActivity != null && apart) ? 0 : 1;
    List<Long> counts = axis.counts(rows.series);
    List<Long> all = axis.counts(among);
    boolean telling =
        all.stream().mapToLong(Long::longValue).sum() >= LEAST_ROWS
            && all.stream().filter(n -> n > 0).count() >= LEAST_PERIODS
            && counts.stream().anyMatch(n -> n > 0);
    return new Exhibit(
        fault.id(),
        fault.kind().toString(),
        fault.name(),
        rows.applied,
        ofActivity == null ? "" : fault.activity(),
        rows.series.total(),
        Math.max(0, among.total() - own * rows.series.total()),
        telling ? counts : List.of(),
        IntStream.range(0, telling ? all.size() : 0)
            .mapToObj(i -> Math.max(0, all.get(i) - own * counts.get(i)))
            .toList(),
        List.copyOf(rows.examples.values()));
  }

  private static Finding finding(Rows own) {
    Fault fault = own.fault;
    boolean timed = own.first <= own.last;
    return new Finding(
        fault.id(),
        fault.kind().toString(),
        fault.activity(),
        fault.kind() == Fix.LOST && !fault.name().equals(fault.activity()),
        fault.sentence(),
        own.series.total(),
        timed ? instant(own.first) : null,
        timed ? instant(own.last) : null,
        List.copyOf(own.examples.keySet()),
        own.applied,
        null,
        null);
  }

  private static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }
}
