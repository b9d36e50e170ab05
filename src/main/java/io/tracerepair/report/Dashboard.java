package io.tracerepair.report;

import static io.tracerepair.log.LoggedRow.NO_TIME;
import static java.util.Objects.requireNonNull;

import io.tracerepair.cleansing.Origin;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.LogColumn;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Happening;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a dashboard shows of a log before and after repair, and how far each is from the truth where
 * that is known. Its size is bounded: of too many different counts, the rarer half is forgotten.
 */
public final class Dashboard implements Serializable {
  private static final int TRUE = 0;
  private static final int BEFORE = 1;
  private static final int AFTER = 2;

  // After its three counts, a pair has as many sums of its waits, and counts of those.
  private static final int WAITED = 3;
  private static final int WAITS = 6;

  private static final int CHANGED = 6;
  private static final long SECOND = 1_000_000;

  /** An event. Its resource is empty if it has none. */
  public record Line(String activity, long time, String resource) {}

  /** A figure, or its error, before and after repair. */
  public record Figure(long before, long after) {}

  public record ActivityFigure(String activity, long before, long after) {}

  public record PairFigure(String from, String to, long before, long after) {}

  /**
   * The largest figures, for the summary.
   *
   * @param exact false if counts were forgotten, so that these are lower bounds
   */
  public record Shown(
      List<ActivityFigure> activities,
      List<PairFigure> directlyFollows,
      List<PairFigure> handovers,
      @Nullable Figure meanCaseSeconds,
      boolean exact,
      Figure events,
      Figure distinctActivities,
      Figure allHandovers,
      MostChanged mostChanged) {}

  /**
   * The figures that the repair moved most.
   *
   * @param waitSeconds the mean time from one activity to the next, where that is a common pair
   */
  public record MostChanged(
      List<ActivityFigure> activities, List<PairFigure> waitSeconds, List<PairFigure> handovers) {}

  private static final class Counts implements Serializable {
    /** By the first and the second name, so that counting makes no key. */
    final Map<String, Map<String, long[]>> counts = new HashMap<>();

    /** The errors of the counts that were forgotten. */
    final long[] forgotten = new long[3];

    final int width;
    int size;
    boolean exact = true;

    Counts(int width) {
      this.width = width;
    }

    long[] of(String from, String to) {
      Map<String, long[]> next = counts.computeIfAbsent(from, first -> new HashMap<>(4));
      long[] count = next.get(to);
      if (count == null) {
        count = new long[width];
        next.put(to, count);
        size++;
      }
      return count;
    }

    long[] add(String from, String to, int first, int last) {
      if (size > Commonest.CAPACITY) {
        keep(Commonest.CAPACITY / 2);
      }
      long[] count = of(from, to);
      for (int view = first; view <= last; view++) {
        count[view]++;
      }
      return count;
    }

    List<PairFigure> largestFirst() {
      List<PairFigure> all = new ArrayList<>();
      counts.forEach(
          (from, next) ->
              next.forEach(
                  (to, count) -> all.add(new PairFigure(from, to, count[BEFORE], count[AFTER]))));
      all.sort(
          Comparator.comparingLong((PairFigure pair) -> -Math.max(pair.before, pair.after))
              .thenComparing(PairFigure::from)
              .thenComparing(PairFigure::to));
      return all;
    }

    void keep(int most) {
      if (size > most) {
        exact = false;
        for (PairFigure pair : largestFirst().subList(most, size)) {
          addErrors(forgotten, requireNonNull(counts.get(pair.from)).remove(pair.to));
        }
        counts.values().removeIf(Map::isEmpty);
        size = most;
      }
    }

    void merge(Counts other) {
      other.counts.forEach((from, next) -> next.forEach((to, more) -> sum(of(from, to), more)));
      sum(forgotten, other.forgotten);
      exact &= other.exact;
    }

    Figure error() {
      long[] errors = forgotten.clone();
      counts.values().forEach(next -> next.values().forEach(count -> addErrors(errors, count)));
      return new Figure(errors[BEFORE], errors[AFTER]);
    }
  }

  private final Counts activities = new Counts(3);
  private final Counts follows = new Counts(WAITS + 3);
  private final Counts handovers = new Counts(3);
  private final long[] seconds = new long[3];
  private final long[] timedCases = new long[3];
  private final long[] secondsOff = new long[3];

  /** The events of a case as it was read. The column of resources is negative if there is none. */
  public static List<Line> lines(LoggedCase logged, CaseTrace read, int resource) {
    List<Line> lines = new ArrayList<>(logged.rows().size());
    for (int event = 0; event < read.trace().events().size(); event++) {
      LoggedRow row = logged.rows().get(read.rowOf(event));
      if (!read.isOnlyStarted(event)) {
        String activity = read.trace().events().get(event).activity();
        lines.add(line(activity, row.time(), resource < 0 ? null : row.cell(resource)));
      }
    }
    return lines;
  }

  /** The same as it is written. */
  public static List<Line> lines(RepairedCase repaired, int resource) {
    List<Line> lines = new ArrayList<>(repaired.rows().size());
    for (RepairedRow row : repaired.rows()) {
      if (row.origin() != Origin.IGNORED) {
        Happening happening = row.happening();
        lines.add(
            line(
                happening != null
                    ? happening.activity()
                    : repaired.read().trace().events().get(row.event()).activity(),
                row.time(),
                resource < 0 ? null : cell(repaired, row, resource)));
      }
    }
    return lines;
  }

  /** Most rows are written with the cell that they have, and need no copy of all. */
  private static @Nullable Object cell(RepairedCase repaired, RepairedRow row, int column) {
    LoggedRow logged = row.logged();
    Firing firing = row.firing();
    boolean same = row.fills().isEmpty() && (firing == null || firing.inferred().isEmpty());
    return (logged != null && same)
        ? logged.cell(column)
        : repaired.cells(row, repaired.layout().width())[column];
  }

  private static Line line(String activity, long time, @Nullable Object resource) {
    return new Line(
        Tally.clip(activity), time, resource == null ? "" : Tally.clip(LogColumn.text(resource)));
  }

  /** Counts a case. Its true events are none if they are not known. */
  public void add(List<Line> truth, List<Line> before, List<Line> after) {
    long[] durations = new long[3];
    count(truth, TRUE, TRUE, durations);
    if (before.equals(after)) {
      count(before, BEFORE, AFTER, durations);
    } else {
      count(before, BEFORE, BEFORE, durations);
      count(after, AFTER, AFTER, durations);
    }
    sum(seconds, durations);
    addErrors(secondsOff, durations);
  }

  private void count(List<Line> lines, int first, int last, long[] durations) {
    long earliest = Long.MAX_VALUE;
    long latest = Long.MIN_VALUE;
    Line previous = null;
    String holder = "";
    for (Line line : lines) {
      activities.add("", line.activity, first, last);
      if (previous != null) {
        long[] pair = follows.add(previous.activity, line.activity, first, last);
        boolean timed = previous.time != NO_TIME && line.time != NO_TIME;
        for (int view = first; timed && view <= last; view++) {
          pair[WAITED + view] += line.time / SECOND - previous.time / SECOND;
          pair[WAITS + view]++;
        }
      }
      if (!line.resource.isEmpty() && !line.resource.equals(holder)) {
        if (!holder.isEmpty()) {
          handovers.add(holder, line.resource, first, last);
        }
        holder = line.resource;
      }
      if (line.time != NO_TIME) {
        earliest = Math.min(earliest, line.time);
        latest = Math.max(latest, line.time);
      }
      previous = line;
    }
    for (int view = first; earliest <= latest && view <= last; view++) {
      durations[view] = latest / SECOND - earliest / SECOND;
      timedCases[view]++;
    }
  }

  private static void sum(long[] all, long[] more) {
    for (int i = 0; i < all.length; i++) {
      all[i] += more[i];
    }
  }

  private static void addErrors(long[] errors, long @Nullable [] figures) {
    for (int view = BEFORE; figures != null && view <= AFTER; view++) {
      errors[view] += Math.abs(figures[view] - figures[TRUE]);
    }
  }

  /** Takes in the figures of other cases, and returns this. */
  public Dashboard merge(Dashboard other) {
    activities.merge(other.activities);
    follows.merge(other.follows);
    handovers.merge(other.handovers);
    sum(seconds, other.seconds);
    sum(timedCases, other.timedCases);
    sum(secondsOff, other.secondsOff);
    return this;
  }

  void keep(int most) {
    List.of(activities, follows, handovers).forEach(counts -> counts.keep(most));
  }

  Shown shown(int most) {
    List<PairFigure> steps = activities.largestFirst();
    List<PairFigure> pairs = follows.largestFirst();
    List<PairFigure> passes = handovers.largestFirst();
    return new Shown(
        named(steps.stream().limit(most).toList()),
        pairs.stream().limit(most).toList(),
        passes.stream().limit(most).toList(),
        Math.min(timedCases[BEFORE], timedCases[AFTER]) == 0
            ? null
            : new Figure(seconds[BEFORE] / timedCases[BEFORE], seconds[AFTER] / timedCases[AFTER]),
        activities.exact && follows.exact && handovers.exact,
        total(steps, count -> count),
        total(steps, Long::signum),
        total(passes, count -> count),
        new MostChanged(
            named(mostChanged(steps)), mostChanged(waits(pairs, 2 * most)), mostChanged(passes)));
  }

  ProcessMap map() {
    return ProcessMap.of(named(activities.largestFirst()), follows.largestFirst());
  }

  private static List<ActivityFigure> named(List<PairFigure> steps) {
    return steps.stream().map(one -> new ActivityFigure(one.to, one.before, one.after)).toList();
  }

  private static Figure total(List<PairFigure> counts, LongUnaryOperator part) {
    return new Figure(
        counts.stream().mapToLong(PairFigure::before).map(part).sum(),
        counts.stream().mapToLong(PairFigure::after).map(part).sum());
  }

  /** Of the commonest pairs whose means differ by over a hundredth. */
  private List<PairFigure> waits(List<PairFigure> pairs, int most) {
    List<PairFigure> waits = new ArrayList<>();
    for (PairFigure pair : pairs.subList(0, Math.min(most, pairs.size()))) {
      long[] sums = follows.of(pair.from, pair.to);
      if (sums[WAITS + BEFORE] > 0 && sums[WAITS + AFTER] > 0) {
        long before = sums[WAITED + BEFORE] / sums[WAITS + BEFORE];
        long after = sums[WAITED + AFTER] / sums[WAITS + AFTER];
        if (100 * Math.abs(after - before) > Math.abs(before)) {
          waits.add(new PairFigure(pair.from, pair.to, before, after));
        }
      }
    }
    return waits;
  }

  private static List<PairFigure> mostChanged(List<PairFigure> figures) {
    return figures.stream()
        .filter(pair -> pair.before != pair.after)
        .sorted(Comparator.comparingLong(pair -> -Math.abs(pair.after - pair.before)))
        .limit(CHANGED)
        .toList();
  }

  /** By how much the counts are off, all added up. */
  public Figure activityError() {
    return activities.error();
  }

  public Figure followsError() {
    return follows.error();
  }

  public Figure handoverError() {
    return handovers.error();
  }

  /** By how many seconds the cases' durations are off, all added up. */
  public Figure durationError() {
    return new Figure(secondsOff[BEFORE], secondsOff[AFTER]);
  }
}
