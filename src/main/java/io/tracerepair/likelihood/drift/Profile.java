package io.tracerepair.likelihood.drift;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.tracerepair.likelihood.drift.Band.Estimate;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.sample.TimedTrace;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is usual in a log, and how much that varies from one period to the next. Its size is
 * bounded, and it holds nothing of any one case.
 */
public final class Profile implements Serializable {
  private static final int MOST_ACTIVITIES = 2000;

  /** A wait is known from so many. */
  private static final int ENOUGH = 30;

  /** An activity usually follows another if it comes next this often. */
  private static final double USUALLY = 0.05;

  private static final int QUANTILES = 20;

  /**
   * What is usual of one activity.
   *
   * @param share of all steps
   * @param ends the share of its steps that end their case
   * @param ages evenly spaced quantiles of how old its cases are then, in seconds
   * @param follows the activities after which it is usual
   * @param waits by the activity before it, the median in seconds
   */
  record Usual(
      Band share, double ends, List<Long> ages, Set<String> follows, Map<String, Band> waits)
      implements Serializable {
    /** The share of its steps that a case of some age has had. */
    double by(long age) {
      return ages.isEmpty()
          ? 1
          : (double) ages.stream().filter(a -> a <= age).count() / ages.size();
    }
  }

  final Map<String, Usual> activities = new TreeMap<>();

  /** The share of the steps that follow an activity after which they are not usual. */
  final Band unusual;

  /** How far the cases end as cases do. */
  final double closure;

  final int cases;
  final long span;

  /** What an outage took is not usual, so its time counts for nothing. */
  public Profile(List<TimedTrace> sample, List<Outage> outages) {
    cases = sample.size();
    List<Happened> all = Happened.in(sample);
    LongSummaryStatistics times =
        all.stream()
            .map(Happened::time)
            .flatMap(Stream::ofNullable)
            .mapToLong(t -> t)
            .summaryStatistics();
    span = times.getCount() == 0 ? 0 : times.getMax() - times.getMin();
    Multiset<String> last = HashMultiset.create(Lists.transform(sample, Profile::lastOf));
    Map<String, Long> followed = all.stream().collect(groupingBy(Happened::before, counting()));
    all.stream().collect(groupingBy(Happened::activity, TreeMap::new, toList())).entrySet().stream()
        .sorted(Comparator.comparingInt(steps -> -steps.getValue().size()))
        .limit(MOST_ACTIVITIES)
        .forEach(
            steps ->
                activities.put(
                    steps.getKey(),
                    usual(steps.getValue(), all.size(), last.count(steps.getKey()), followed)));
    closure = closure(sample);
    unusual = new Band(unusualIn(all, outages));
    // A log's first days have no late steps, and its last ones may have no early ones.
    long[] ages = sorted(all, Happened::age);
    long edge =
        ages.length == 0 ? 0 : Math.min(span / 4, ages[ages.length * 19 / 20] * Happened.SECOND);
    // Rows are read for when they happened, or for when their cases ended.
    for (Function<Happened, @Nullable Long> dated :
        List.<Function<Happened, @Nullable Long>>of(Happened::time, Happened::end)) {
      for (Scale scale : Scale.values()) {
        scale
            .groups(all, dated, times.getMin() + edge, times.getMax() - edge)
            .forEach(period -> admit(scale, period, outages));
      }
    }
  }

  private static Usual usual(List<Happened> steps, int all, int ends, Map<String, Long> followed) {
    long[] ages = sorted(steps, Happened::age);
    Set<String> follows = new TreeSet<>();
    Map<String, Band> waits = new TreeMap<>();
    steps.stream()
        .collect(groupingBy(Happened::before))
        .forEach(
            (before, pairs) -> {
              if (pairs.size()
                  > Math.max(2, USUALLY * (double) requireNonNull(followed.get(before)))) {
                follows.add(before);
              }
              long[] lags = sorted(pairs, Happened::lag);
              if (lags.length >= ENOUGH) {
                waits.put(before, new Band(Estimate.ofMedian(lags)));
              }
            });
    return new Usual(
        new Band(Estimate.ofShare(steps.size(), all)),
        Math.min(1, (double) ends / steps.size()),
        IntStream.range(0, ages.length == 0 ? 0 : QUANTILES)
            .mapToObj(i -> ages[(2 * i + 1) * ages.length / (2 * QUANTILES)])
            .toList(),
        follows,
        waits);
  }

  private void admit(Scale scale, List<Happened> period, List<Outage> outages) {
    unusual.admit(scale, unusualIn(period, outages));
    Map<String, List<Happened>> byActivity =
        period.stream().collect(groupingBy(Happened::activity));
    Set<String> out =
        outages.stream()
            .filter(outage -> period.stream().anyMatch(step -> step.spansAny(List.of(outage))))
            .map(Outage::activity)
            .collect(toSet());
    // So few steps can show no activity to be rarer than usual that they lack.
    Iterable<String> judged =
        period.size() < ENOUGH / 3 ? byActivity.keySet() : activities.keySet();
    for (String activity : judged) {
      Usual usual = activities.get(activity);
      List<Happened> steps = byActivity.getOrDefault(activity, List.of());
      if (usual != null && !out.contains(activity)) {
        usual.share.admit(scale, Estimate.ofShare(steps.size(), period.size()));
        lags(steps, usual)
            .forEach(
                (before, lags) ->
                    requireNonNull(usual.waits.get(before)).admit(scale, Estimate.ofMedian(lags)));
      }
    }
  }

  /** By the activity before them, the sorted waits of steps, where the usual one is known. */
  static Map<String, long[]> lags(List<Happened> steps, Usual usual) {
    Map<String, long[]> lags = new TreeMap<>();
    if (!steps.isEmpty()) {
      steps.stream()
          .filter(step -> step.lag() >= 0 && usual.waits.containsKey(step.before()))
          .collect(groupingBy(Happened::before))
          .forEach((before, pairs) -> lags.put(before, sorted(pairs, Happened::lag)));
    }
    return lags;
  }

  private Estimate unusualIn(List<Happened> steps, List<Outage> outages) {
    List<Happened> telling = steps.stream().filter(step -> !step.spansAny(outages)).toList();
    return Estimate.ofShare(
        (double) telling.stream().filter(this::isUnusual).count(), telling.size());
  }

  boolean isUnusual(Happened step) {
    Usual usual = activities.get(step.activity());
    return usual == null || !usual.follows.contains(step.before());
  }

  double closure(List<TimedTrace> some) {
    return some.stream()
        .map(timed -> activities.get(lastOf(timed)))
        .mapToDouble(last -> last == null ? closure : last.ends)
        .average()
        .orElse(0);
  }

  private static String lastOf(TimedTrace timed) {
    return Iterables.getLast(timed.trace().events()).activity();
  }

  private static long[] sorted(List<Happened> steps, ToLongFunction<Happened> seconds) {
    return steps.stream().mapToLong(seconds).filter(value -> value >= 0).sorted().toArray();
  }
}
