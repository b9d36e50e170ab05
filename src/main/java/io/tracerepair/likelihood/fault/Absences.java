package io.tracerepair.likelihood.fault;

import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Durations;
import io.tracerepair.likelihood.process.Table;
import io.tracerepair.likelihood.sample.TimedTrace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts, period by period, how often each activity is present and absent between neighbours that
 * usually have it between them. Where another activity takes its place, it is neither. The counts
 * are whole numbers, so they are the same in whatever order they are added up.
 */
public final class Absences implements Serializable {
  /**
   * Neighbours usually have an activity between them if, whenever they had it, they have it the
   * next time this often. Unlike its share of all times, that is high however long an outage was.
   */
  private static final double USUALLY = 0.7;

  /** So many sightings are needed to tell that. */
  private static final int LEAST_SIGHTINGS = 5;

  /** A log that spans fewer days than this is counted by the hour. */
  private static final int FEW_DAYS = 30;

  /**
   * What is kept of a log's counts.
   *
   * @param usual by two neighbours, the activities that are usually between them
   * @param sums by activity
   */
  public record Baseline(
      long period, Map<Long, List<Integer>> usual, Map<Integer, OutageDetector.Usual> sums)
      implements Serializable {

    /** No counts yet, for a later log. */
    public Absences until(long logEnd, Alphabet alphabet, Durations durations) {
      return new Absences(alphabet, durations, period, logEnd, true, usual);
    }
  }

  /** Two neighbours in a case, by index, with a run of one activity or nothing between them. */
  private record Sighting(long neighbours, int before, int after, int between, long micros) {}

  private static final int NOTHING = -2;

  final Alphabet alphabet;
  private final Durations durations;
  final long period;
  final long logEnd;

  /** Whether many cases may be running although nobody said so. */
  private final boolean running;

  private final Map<Long, List<Integer>> usual;

  static final int PRESENT = 0;
  static final int ABSENT = 1;

  /** Present between its usual neighbours, and dated from those as an absence is. */
  static final int EXPECTED = 2;

  /** Absent from the end of a case. */
  static final int LAST = 3;

  /** By activity and period, those four counts. It is all that a task need send. */
  public static final class Counts implements Serializable {
    final Map<Integer, TreeMap<Long, long[]>> periods = new TreeMap<>();

    private long[] of(int activity, long period) {
      return periods
          .computeIfAbsent(activity, first -> new TreeMap<>())
          .computeIfAbsent(period, first -> new long[LAST + 1]);
    }

    /** Takes in the counts of other cases, and returns this. */
    public Counts merge(Counts other) {
      other.periods.forEach(
          (activity, all) ->
              all.forEach(
                  (period, more) -> {
                    long[] own = of(activity, period);
                    Arrays.setAll(own, kind -> own[kind] + more[kind]);
                  }));
      return this;
    }
  }

  final Counts counts = new Counts();

  private Absences(
      Alphabet alphabet,
      Durations durations,
      long period,
      long logEnd,
      boolean running,
      Map<Long, List<Integer>> usual) {
    this.running = running;
    this.logEnd = logEnd;
    this.alphabet = alphabet;
    this.durations = durations;
    this.period = period;
    this.usual = usual;
  }

  /** No counts yet, for the neighbours that are usual in some cases. */
  public static Absences usualIn(
      List<TimedTrace> cases, Alphabet alphabet, Durations durations, IntPredicate mayBeLost) {
    List<Sighting> all = new ArrayList<>();
    cases.forEach(
        timed ->
            all.addAll(sightings(timed, alphabet.numbers(timed), alphabet, timed.trace().open())));
    all.sort(Comparator.comparingLong(Sighting::micros));
    Map<Long, List<Integer>> inOrder = new HashMap<>();
    all.forEach(
        seen ->
            inOrder.computeIfAbsent(seen.neighbours, key -> new ArrayList<>()).add(seen.between));
    Map<Long, List<Integer>> usual = new HashMap<>();
    inOrder.forEach(
        (neighbours, between) -> {
          for (int activity : new TreeSet<>(between)) {
            if (activity >= 0 && mayBeLost.test(activity) && isUsual(activity, between)) {
              usual.computeIfAbsent(neighbours, key -> new ArrayList<>()).add(activity);
            }
          }
        });
    // A few wrong times must not stretch the log.
    int stray = all.size() / 1000;
    long start = all.isEmpty() ? 0 : all.get(stray).micros;
    long end = all.isEmpty() ? 0 : all.get(all.size() - 1 - stray).micros;
    TimeUnit period =
        TimeUnit.MICROSECONDS.toDays(end - start) < FEW_DAYS ? TimeUnit.HOURS : TimeUnit.DAYS;
    return new Absences(alphabet, durations, period.toMicros(1), end, false, usual);
  }

  private static boolean isUsual(int activity, List<Integer> between) {
    int present = 0;
    int again = 0;
    boolean last = false;
    for (int seen : between) {
      if (seen == activity || seen == NOTHING) {
        present += last ? 1 : 0;
        again += (last && seen == activity) ? 1 : 0;
        last = seen == activity;
      }
    }
    return present >= LEAST_SIGHTINGS && again >= USUALLY * present;
  }

  private static List<Sighting> sightings(
      TimedTrace timed, int[] activities, Alphabet alphabet, boolean open) {
    List<Sighting> sightings = new ArrayList<>();
    int length = activities.length;
    for (int next = 0; next <= length && length > 0; next++) {
      int before = next == 0 ? alphabet.edge() : activities[next - 1];
      int here = next == length ? alphabet.edge() : activities[next];
      Long time = timed.micros().get(Math.max(0, next - 1));
      int end = next;
      while (end < length && here != before && activities[end] == here) {
        end++;
      }
      if (time != null && (next < length || !open)) {
        sightings.add(new Sighting(Table.key(before, here), next - 1, next, NOTHING, time));
      }
      if (time != null && end > next && (end < length || !open)) {
        int after = end == length ? alphabet.edge() : activities[end];
        sightings.add(new Sighting(Table.key(before, after), next - 1, end, here, time));
      }
    }
    return sightings;
  }

  public void add(TimedTrace timed) {
    int[] activities = alphabet.numbers(timed);
    BitSet logged = new BitSet();
    for (int event = 0; event < activities.length; event++) {
      if (activities[event] != Alphabet.BLANK) {
        logged.set(activities[event]);
        count(activities[event], timed.micros().get(event), PRESENT, 1);
      }
    }
    boolean open = timed.trace().open() || (running && durations.mayGoOn(timed, logEnd));
    for (Sighting seen : sightings(timed, activities, alphabet, open)) {
      for (int activity : usual.getOrDefault(seen.neighbours, List.of())) {
        if (seen.between == activity) {
          count(activity, durations.when(activity, timed, seen.before, seen.after), EXPECTED, 1);
        } else if (seen.between == NOTHING
            && !logged.get(activity)
            && (seen.after < activities.length
                || seen.micros + durations.atMost(activities[seen.before], activity) < logEnd)) {
          Long when = durations.when(activity, timed, seen.before, seen.after);
          count(activity, when, ABSENT, 1);
          count(activity, when, LAST, seen.after == activities.length ? 1 : 0);
        }
      }
    }
  }

  private void count(int activity, @Nullable Long micros, int kind, long times) {
    if (micros != null) {
      counts.of(activity, Math.floorDiv(micros, period))[kind] += times;
    }
  }

  public Counts counts() {
    return counts;
  }

  public long logEnd() {
    return logEnd;
  }

  /** The same neighbours, with other counts. */
  public Absences with(Counts others) {
    Absences same = new Absences(alphabet, durations, period, logEnd, running, usual);
    same.counts.merge(others);
    return same;
  }

  /** What a later log is held against: these counts outside the outages. */
  public Baseline baseline(List<Outage> outages) {
    return new Baseline(period, usual, new Outages(this).sumsOutside(outages));
  }

  /** The outages that these counts show, after those that are known. */
  public List<Outage> outages(Baseline baseline, List<Outage> known, long asOf) {
    return new Outages(this).after(baseline.sums, known, asOf);
  }

  public List<Outage> outages() {
    return new Outages(this).after(Map.of(), List.of(), Long.MAX_VALUE);
  }
}
