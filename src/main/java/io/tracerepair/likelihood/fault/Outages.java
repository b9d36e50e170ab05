package io.tracerepair.likelihood.fault;

import static io.tracerepair.likelihood.fault.Absences.ABSENT;
import static io.tracerepair.likelihood.fault.Absences.EXPECTED;
import static io.tracerepair.likelihood.fault.Absences.LAST;
import static io.tracerepair.likelihood.fault.Absences.PRESENT;
import static java.util.Objects.requireNonNull;

import io.tracerepair.likelihood.fault.OutageDetector.Stretch;
import io.tracerepair.likelihood.fault.OutageDetector.Usual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Reads the outages from the counts of {@link Absences}. An absence at the start is a step that had
 * not been brought in yet, and a long one at the end a step that was dropped.
 */
final class Outages {
  private static final long MONTH = TimeUnit.DAYS.toMicros(31);

  /** Where long absences begin in so many different months, they are how the process lives. */
  private static final int RESTLESS = 5;

  private final Absences counted;
  private final long period;

  /** How many events each has lost. */
  private final Map<Outage, Double> found = new LinkedHashMap<>();

  private final Set<Long> changes = new HashSet<>();

  Outages(Absences counted) {
    this.counted = counted;
    this.period = counted.period;
  }

  Map<Integer, Usual> sumsOutside(List<Outage> outages) {
    Map<Integer, Usual> sums = new TreeMap<>();
    for (int activity : counted.counts.periods.keySet()) {
      double[] all = sums(outside(activity, outages).values());
      sums.put(activity, new Usual(all[PRESENT] + all[ABSENT], all[ABSENT]));
    }
    return sums;
  }

  /**
   * As many as {@link Lost} holds: the new ones that lost most, and then the latest known ones.
   *
   * @param known one that goes on is known to have lasted until {@code asOf}, and may now end
   */
  List<Outage> after(Map<Integer, Usual> usual, List<Outage> known, long asOf) {
    List<Outage> over = known.stream().filter(outage -> !outage.goesOn()).toList();
    List<Outage> kept = new ArrayList<>(over);
    for (int activity = 0; activity < counted.alphabet.named(); activity++) {
      String name = counted.alphabet.name(activity);
      Outage open =
          known.stream()
              .filter(out -> out.goesOn() && out.activity().equals(name))
              .findFirst()
              .orElse(null);
      NavigableMap<Long, long[]> periods = outside(activity, over);
      Usual before = usual.getOrDefault(activity, Usual.NONE);
      if (open != null) {
        Outage now = continued(open, asOf, periods, before);
        periods.keySet().removeIf(at -> now.covers(at * period));
        kept.add(now);
      }
      find(name, periods, before, asOf);
    }
    kept.sort(Comparator.comparingLong(Outage::until).reversed());
    Stream<Outage> fresh =
        found.keySet().stream()
            .filter(
                out ->
                    changes.size() < RESTLESS
                        || Math.min(out.until(), counted.logEnd) - out.from() <= MONTH)
            .sorted(Comparator.comparingDouble(outage -> -requireNonNull(found.get(outage))));
    return Stream.concat(fresh, kept.stream()).limit(Lost.MOST_OUTAGES).toList();
  }

  private NavigableMap<Long, long[]> outside(int activity, List<Outage> outages) {
    NavigableMap<Long, long[]> periods =
        new TreeMap<>(counted.counts.periods.getOrDefault(activity, new TreeMap<>()));
    for (Outage outage : outages) {
      if (counted.alphabet.number(outage.activity()) == activity) {
        periods.keySet().removeIf(at -> outage.covers(at * period));
      }
    }
    return periods;
  }

  /** However few rows show it now, it lasts until the activity is back. */
  private Outage continued(
      Outage open, long asOf, NavigableMap<Long, long[]> periods, Usual before) {
    double usual = before.lost() / Math.max(1, before.events());
    double halfway = (usual + open.share()) / 2;
    long last = Math.floorDiv(Math.max(open.from(), asOf), period);
    double sum = 0;
    double most = 0;
    for (Map.Entry<Long, long[]> at : periods.tailMap(last, false).entrySet()) {
      long[] counts = at.getValue();
      sum += (1 - halfway) * (double) counts[ABSENT] - halfway * (double) counts[PRESENT];
      if (sum > most) {
        most = sum;
        last = at.getKey();
      }
    }
    boolean back = most - sum > halfway * OutageDetector.LEAST_EVENTS / 4;
    long until = back ? (last + 1) * period : Outage.GOES_ON;
    return new Outage(open.activity(), open.from(), until, open.share(), open.earliest());
  }

  private void find(String activity, NavigableMap<Long, long[]> periods, Usual usual, long asOf) {
    List<Long> keys = List.copyOf(periods.keySet());
    double[] events =
        periods.values().stream().mapToDouble(n -> (double) (n[PRESENT] + n[ABSENT])).toArray();
    double[] absent = periods.values().stream().mapToDouble(n -> (double) n[ABSENT]).toArray();
    for (Stretch stretch : OutageDetector.find(events, absent, usual)) {
      long first = keys.get(stretch.first());
      long end = keys.get(stretch.last()) + 1;
      double before = sums(periods.headMap(first).values())[PRESENT];
      boolean over = sums(periods.tailMap(end).values())[PRESENT] > 0;
      long from = first * period;
      if ((end - first) * period > MONTH) {
        changes.add(Math.floorDiv(from, MONTH));
      }
      if (before + usual.events() - usual.lost()
              >= (over ? OutageDetector.LEAST_EVENTS : 2 * stretch.lost())
          && isOutage(sums(periods.subMap(first, end).values()), !over)) {
        long until = over ? end * period : Outage.GOES_ON;
        double share = stretch.lost() / (stretch.events() + 1);
        found.put(
            new Outage(activity, from, until, share, before > 0 ? from : Math.min(from, asOf)),
            stretch.lost());
      }
    }
  }

  /**
   * Estimated times bunch where true ones do not, so a steady loss could pass for an outage. And
   * cases that lately stop short of their last step are a backlog, unless none at all gets through.
   */
  private static boolean isOutage(double[] sums, boolean lately) {
    boolean backlog =
        lately && 2 * sums[LAST] > sums[ABSENT] && sums[PRESENT] > 0.02 * sums[ABSENT];
    return !backlog && sums[ABSENT] >= OutageDetector.LEAST_SHARE * (sums[ABSENT] + sums[EXPECTED]);
  }

  private static double[] sums(Collection<long[]> periods) {
    double[] sums = new double[LAST + 1];
    periods.forEach(counts -> Arrays.setAll(sums, kind -> sums[kind] + (double) counts[kind]));
    return sums;
  }
}
