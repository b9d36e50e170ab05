package io.tracerepair.likelihood.time;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Durations;
import io.tracerepair.likelihood.process.Stop;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.likelihood.time.Lineup.Entry;
import io.tracerepair.likelihood.time.TimeFaults.Doubt;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Suspicion;
import io.tracerepair.repair.When;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives rows their likeliest place and time, by what a sample of the log shows. */
public final class Retimer implements Serializable {
  /** At such odds, or in so long a case, no other place than the input's is tried. */
  private static final double SURE = 1e4;

  private static final int LONGEST_CASE = 300;

  private static final double TAIL = 0.05;

  private final Durations durations;
  private final Successions successions;
  private final TiedOrder ties;

  /** The input is ordered if its rows mostly come as their times do. */
  public Retimer(List<TimedTrace> sample, boolean ordered) {
    Alphabet alphabet = new Alphabet(DawNet.NONE, sample);
    durations = new Durations(sample, alphabet);
    List<Run> runs = sample.stream().map(timed -> new Run(timed, alphabet)).toList();
    successions = new Successions(runs, alphabet);
    ties = new TiedOrder(runs, successions, ordered);
  }

  public Durations durations() {
    return durations;
  }

  /** Changes the list, where another order of tied rows is more probable than the threshold. */
  public void orderTies(List<LoggedRow> rows, LogLayout layout, double threshold) {
    ties.apply(rows, successions, layout, threshold);
  }

  /**
   * The rows in their new order. Doubted ones stay as they are if their case has no date at all.
   */
  public List<LoggedRow> retimed(List<Entry> lineup, LogLayout layout) {
    List<Entry> entries = new ArrayList<>(lineup);
    List<Entry> unsure =
        lineup.stream()
            .filter(entry -> entry.doubt() != null && entry.doubt().odds() < SURE)
            .filter(entry -> lineup.size() <= LONGEST_CASE)
            .toList();
    List<When> spreads = new ArrayList<>();
    unsure.forEach(entry -> spreads.add(move(entry, entries)));
    List<Stop> stops = entries.stream().map(Entry::stop).toList();
    List<When> times = durations.times(stops);
    List<LoggedRow> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Doubt doubt = entry.doubt();
      When when = times.get(rows.size());
      if (doubt == null) {
        rows.add(entry.row());
      } else if (when.time() == LoggedRow.NO_TIME) {
        rows.add(entry.row().untimed().noted(why(doubt, entry.row().hasUnreadableTime())));
      } else {
        When spread = unsure.contains(entry) ? spreads.get(unsure.indexOf(entry)) : when;
        When wide =
            spread.low() == LoggedRow.NO_TIME
                ? when
                : new When(
                    when.time(),
                    Math.min(when.low(), spread.low()),
                    Math.max(when.high(), spread.high()));
        LoggedRow.Estimate estimate =
            new LoggedRow.Estimate(wide, entry.stop().earliest(), entry.stop().latest());
        rows.add(entry.row().noted(why(doubt, true)).retimed(estimate, why(doubt, true), layout));
      }
    }
    return rows;
  }

  private static Suspicion why(Doubt doubt, boolean applied) {
    return new Suspicion(doubt.fault(), doubt.probability(), applied);
  }

  /** Moves an entry to its likeliest place, and tells when it may have been in any likely one. */
  private When move(Entry entry, List<Entry> entries) {
    int given = entries.indexOf(entry);
    entries.remove(given);
    Doubt doubt = requireNonNull(entry.doubt());
    int[] without =
        entries.stream().mapToInt(other -> successions.number(other.stop().activity())).toArray();
    int[] with = Ints.concat(new int[] {successions.number(entry.stop().activity())}, without);
    Stop[] bounds = bounds(entry.stop(), entries);
    double[] weights = new double[with.length];
    for (int place = 0; place < with.length; place++) {
      if (bounds[place].earliest() <= bounds[place].latest()) {
        double order = successions.ofInserting(without, with, place, ties.ordered);
        weights[place] = (place == given ? doubt.odds() : 1) * StrictMath.exp(order);
      }
      Ints.reverse(with, place, Math.min(place + 2, with.length));
    }
    double hopeless = Doubles.max(weights) / SURE;
    When[] times = new When[with.length];
    Arrays.fill(times, new When(LoggedRow.NO_TIME));
    for (int place = 0; place < with.length; place++) {
      if (weights[place] > hopeless) {
        Durations.Fit fit =
            durations.fit(known(entries, place - 1, -1), bounds[place], known(entries, place, 1));
        weights[place] *= fit.ratio();
        times[place] = fit.when();
      } else {
        weights[place] = 0;
      }
    }
    double total = Arrays.stream(weights).sum();
    int best = given;
    int low = given;
    int high = given;
    double sum = 0;
    for (int place = 0; place < weights.length; place++) {
      best = weights[place] > weights[best] ? place : best;
      low = (weights[place] > 0 && sum <= TAIL * total) ? place : low;
      high = (weights[place] > 0 && sum <= (1 - TAIL) * total) ? place : high;
      sum += weights[place];
    }
    entries.add(best, entry);
    return new When(times[best].time(), times[low].low(), times[high].high());
  }

  /** The nearest with a true time, from an index on in one direction. */
  private static @Nullable Stop known(List<Entry> entries, int from, int step) {
    for (int i = from; i >= 0 && i < entries.size(); i += step) {
      if (entries.get(i).stop().isKnown()) {
        return entries.get(i).stop();
      }
    }
    return null;
  }

  /** Its bounds in each place among the others. They cross where it cannot be. */
  private static Stop[] bounds(Stop stop, List<Entry> others) {
    long[] latest = new long[others.size() + 1];
    latest[others.size()] = stop.latest();
    for (int i = others.size() - 1; i >= 0; i--) {
      latest[i] = Math.min(latest[i + 1], others.get(i).stop().latest());
    }
    Stop[] bounds = new Stop[latest.length];
    long earliest = stop.earliest();
    for (int i = 0; i < bounds.length; i++) {
      earliest = i == 0 ? earliest : Math.max(earliest, others.get(i - 1).stop().earliest());
      bounds[i] = new Stop(stop.activity(), earliest, latest[i]);
    }
    return bounds;
  }
}
