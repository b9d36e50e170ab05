package io.tracerepair.likelihood.duplicate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import io.tracerepair.likelihood.duplicate.Repeat.Pattern;
import io.tracerepair.likelihood.fault.OutageDetector;
import io.tracerepair.likelihood.sample.TimeCounts;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A log's repeats, by activity and by time. Counts merge in any order with the same result. */
public final class RepeatCounts implements Serializable {
  /** Activities are counted by their hash, since a log may have any number of them. */
  private static final int ACTIVITIES = 4093;

  private static final int KEPT = 200;

  /** The rows that do not repeat another within moments. */
  final Multiset<Integer> rows = HashMultiset.create();

  final Map<Pattern, Multiset<Integer>> repeats = new HashMap<>();

  /** Of each case's first row of an activity, so that one long case cannot fill a period. */
  final TimeCounts rowTimes = new TimeCounts();

  /** Of those that have a repeat at the same time. */
  final Map<Pattern, TimeCounts> repeatTimes = new HashMap<>();

  /** By activity, the times of all repeats that come at once. */
  final Map<Pattern, Map<Integer, TimeCounts>> atOnce = new HashMap<>();

  static int bucket(String activity) {
    return Math.floorMod(activity.hashCode(), ACTIVITIES);
  }

  /** A case that is there twice needs no rates and would spoil them, so only its times count. */
  public void add(List<LoggedRow> logged, LogLayout layout) {
    List<Repeat> found = Repeat.among(logged, layout);
    addTimes(logged, found);
    if (!Repeat.ofDoubledCase(logged, found, layout).isEmpty()) {
      return;
    }
    BitSet soon = new BitSet();
    for (Repeat repeat : found) {
      LoggedRow row = logged.get(repeat.row());
      soon.set(repeat.row(), repeat.pattern().gap() != Repeat.Gap.LONGER);
      repeats
          .computeIfAbsent(repeat.pattern(), first -> HashMultiset.create())
          .add(bucket(row.activity()));
      if (repeat.pattern().gap() == Repeat.Gap.NONE && row.time() != LoggedRow.NO_TIME) {
        atOnce(repeat.pattern(), bucket(row.activity())).add(row.time());
      }
    }
    for (int i = soon.nextClearBit(0); i < logged.size(); i = soon.nextClearBit(i + 1)) {
      rows.add(bucket(logged.get(i).activity()));
    }
  }

  private TimeCounts atOnce(Pattern pattern, int activity) {
    return atOnce
        .computeIfAbsent(pattern, first -> new HashMap<>())
        .computeIfAbsent(activity, first -> new TimeCounts());
  }

  /** By activity, the repeats of a pattern that lie in none of its double loads. */
  Multiset<Integer> outside(Pattern pattern, List<DoubleLoad> loads) {
    Multiset<Integer> rest = HashMultiset.create(requireNonNull(repeats.get(pattern)));
    atOnce
        .getOrDefault(pattern, Map.of())
        .forEach((activity, times) -> rest.remove(activity, DoubleLoad.within(times, loads)));
    return rest;
  }

  /** What a later log is held against: the commonest patterns outside their loads, and no times. */
  RepeatCounts steady(Function<Pattern, List<DoubleLoad>> loads) {
    RepeatCounts steady = new RepeatCounts();
    steady.rows.addAll(rows);
    commonest()
        .limit(KEPT)
        .forEach(pattern -> steady.repeats.put(pattern, outside(pattern, loads.apply(pattern))));
    return steady;
  }

  Stream<Pattern> commonest() {
    return repeats.keySet().stream()
        .sorted(
            Comparator.comparingInt((Pattern one) -> -requireNonNull(repeats.get(one)).size())
                .thenComparing(Pattern::toString));
  }

  OutageDetector.Usual usual(Pattern pattern) {
    return new OutageDetector.Usual(
        rows.size(), repeats.getOrDefault(pattern, ImmutableMultiset.of()).size());
  }

  private void addTimes(List<LoggedRow> logged, List<Repeat> found) {
    Map<String, Long> firstTimes = new HashMap<>();
    logged.forEach(row -> firstTimes.putIfAbsent(row.activity(), row.time()));
    firstTimes.values().removeIf(time -> time == LoggedRow.NO_TIME);
    firstTimes.values().forEach(rowTimes::add);
    Set<List<Object>> counted = new HashSet<>();
    for (Repeat repeat : found) {
      LoggedRow row = logged.get(repeat.row());
      if (repeat.pattern().gap() == Repeat.Gap.NONE
          && Long.valueOf(row.time()).equals(firstTimes.get(row.activity()))
          && counted.add(List.of(repeat.pattern(), row.activity()))) {
        repeatTimes.computeIfAbsent(repeat.pattern(), first -> new TimeCounts()).add(row.time());
      }
    }
  }

  public void merge(RepeatCounts other) {
    rows.addAll(other.rows);
    rowTimes.merge(other.rowTimes);
    other.atOnce.forEach(
        (pattern, all) -> all.forEach((activity, more) -> atOnce(pattern, activity).merge(more)));
    other.repeats.forEach(
        (pattern, more) ->
            repeats.computeIfAbsent(pattern, first -> HashMultiset.create()).addAll(more));
    other.repeatTimes.forEach(
        (pattern, more) ->
            repeatTimes.computeIfAbsent(pattern, first -> new TimeCounts()).merge(more));
  }
}
