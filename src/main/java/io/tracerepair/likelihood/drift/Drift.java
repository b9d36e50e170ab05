package io.tracerepair.likelihood.drift;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Iterables;
import io.tracerepair.likelihood.drift.Band.Estimate;
import io.tracerepair.likelihood.drift.Profile.Usual;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How the rows that are read differ from a {@link Profile}. A figure has drifted if it is half as
 * much again beyond any that a period of the learnt log had, and chance cannot explain that.
 *
 * <p>Finished cases are a fair sample as they are. Running ones were read for a recent row, and
 * bring their early steps along night after night, so only their recent rows count.
 */
public final class Drift {
  private static final double FACTOR = 1.5;

  /** In nats: chance gives so much about once in a million times. */
  private static final double SURPRISE = 12;

  /** The same in standard deviations. */
  private static final double DEVIATIONS = 4.5;

  /** Cases count as finished if they end as cases do this often, against those learnt from. */
  private static final double FINISHED = 0.8;

  /** So many cases may have been read for another reason, such as a row that came late. */
  private static final double STRAY = 0.05;

  private static final int LISTED = 20;
  private static final int MOMENTS = 8;
  private static final int MINUTE = 60;

  private final Profile profile;
  private final List<TimedTrace> cases;
  private final List<Happened> all;
  private final List<Finding> found = new ArrayList<>();

  public Drift(Profile profile, List<TimedTrace> cases) {
    this.profile = profile;
    this.cases = cases;
    this.all = Happened.in(cases);
  }

  /** Whether the rows have next to nothing in common with those that were learnt from. */
  public boolean isOfAnotherProcess() {
    List<String> unknown = all.stream().map(Happened::activity).filter(this::isNew).toList();
    return unknown.size() > 0.9 * all.size() && Set.copyOf(unknown).size() > 2 && cases.size() > 2;
  }

  private boolean isNew(String activity) {
    return !profile.activities.containsKey(activity);
  }

  /** The largest first. What follows from another finding or from an outage is none itself. */
  public List<Finding> findings(List<Outage> outages) {
    found.clear();
    newActivities();
    boolean finished = profile.closure(cases) >= FINISHED * profile.closure;
    long[] ends = timesOf(Iterables::getLast);
    long from = (finished || ends.length == 0) ? Long.MIN_VALUE : ends[(int) (STRAY * ends.length)];
    List<Happened> steps =
        all.stream()
            .filter(
                step ->
                    !isNew(step.activity())
                        && Objects.requireNonNullElse(step.time(), Long.MIN_VALUE) >= from)
            .toList();
    Scale scale = Scale.DAY;
    // How old the oldest case is, at even steps through the time that counts.
    long[] ages = {Long.MAX_VALUE};
    if (ends.length > 0) {
      long last = ends[ends.length - 1];
      long first = timesOf(times -> times.get(0))[0];
      scale = Scale.of(last - ends[(int) (STRAY * ends.length)], profile.span);
      ages =
          finished
              ? ages
              : LongStream.rangeClosed(0, MOMENTS)
                  .map(i -> (from - first + (last - from) / MOMENTS * i) / Happened.SECOND)
                  .toArray();
    }
    Map<String, List<Happened>> byActivity = steps.stream().collect(groupingBy(Happened::activity));
    List<Finding> rates = rates(byActivity, steps.size(), scale, ages);
    if (found.isEmpty()) {
      found.addAll(rates);
      order(steps.stream().filter(step -> !step.spansAny(outages)).toList(), scale);
    }
    for (Map.Entry<String, List<Happened>> own : byActivity.entrySet()) {
      waits(own.getKey(), own.getValue(), scale, ages[0]);
    }
    return found.stream()
        .sorted(Comparator.comparingLong(Finding::rows).reversed().thenComparing(Finding::id))
        .limit(LISTED)
        .toList();
  }

  /** One of the known times of each case that has any, in order. */
  private long[] timesOf(Function<List<Long>, Long> which) {
    return cases.stream()
        .map(timed -> timed.micros().stream().flatMap(Stream::ofNullable).toList())
        .filter(times -> !times.isEmpty())
        .mapToLong(which::apply)
        .sorted()
        .toArray();
  }

  /** Were it as common in the cases that were learnt from, some of those would have had it. */
  private void newActivities() {
    double surprise = StrictMath.log1p((double) profile.cases / cases.size());
    all.stream()
        .filter(step -> isNew(step.activity()))
        .collect(groupingBy(Happened::activity))
        .forEach(
            (activity, steps) -> {
              long having = steps.stream().map(Happened::inCase).distinct().count();
              if (having > 2 && (double) having * surprise > SURPRISE) {
                double share = (double) having / cases.size();
                String sentence =
                    String.format(
                        Locale.ROOT,
                        "'%s' is new: %s of the cases have it, and none of the %,d that were learnt from.",
                        activity,
                        percent(share),
                        profile.cases);
                found.add(
                    Finding.drift(
                        "drift:new:" + activity,
                        activity,
                        sentence,
                        steps.size(),
                        0,
                        share,
                        "share"));
              }
            });
  }

  /**
   * Adds the activities that have stopped, and returns those whose share has moved otherwise. A
   * table that was just begun has no old cases, so it may lack the steps that come late.
   */
  private List<Finding> rates(
      Map<String, List<Happened>> byActivity, int steps, Scale scale, long[] ages) {
    List<Finding> moved = new ArrayList<>();
    ToDoubleFunction<Usual> reached = one -> LongStream.of(ages).mapToDouble(one::by).sum();
    double young =
        profile.activities.values().stream()
            .mapToDouble(one -> one.share().usual() * reached.applyAsDouble(one))
            .sum();
    profile.activities.forEach(
        (activity, usual) -> {
          double ifYoung = reached.applyAsDouble(usual) / Math.max(young, Double.MIN_NORMAL);
          int count = byActivity.getOrDefault(activity, List.of()).size();
          Band band = usual.share();
          if (isOutside(
              count,
              steps,
              band.low(scale) * Math.min(1, ifYoung),
              band.high(scale) * Math.max(1, ifYoung))) {
            double share = (double) count / steps;
            boolean stopped = share < band.usual() / 10;
            String sentence =
                "'%s' has %s: it is %s of the steps, against %s when the process was learnt."
                    .formatted(
                        activity,
                        stopped
                            ? "stopped"
                            : share < band.usual() ? "become rarer" : "become commoner",
                        percent(share),
                        percent(band.usual()));
            long rows = Math.round(Math.abs(count - band.usual() * steps));
            (stopped ? found : moved)
                .add(
                    Finding.drift(
                        (stopped ? "drift:stopped:" : "drift:rate:") + activity,
                        activity,
                        sentence,
                        rows,
                        band.usual(),
                        share,
                        "share"));
          }
        });
    return moved;
  }

  /** Events that are lost all over leave the shares as they were, but not the neighbours. */
  private void order(List<Happened> steps, Scale scale) {
    int count = (int) steps.stream().filter(profile::isUnusual).count();
    if (found.isEmpty() && isOutside(count, steps.size(), 0, profile.unusual.high(scale))) {
      double share = (double) count / steps.size();
      String sentence =
          "%s of the steps follow one that they seldom follow, against %s when the process was learnt. More events are lost, or the order has changed."
              .formatted(percent(share), percent(profile.unusual.usual()));
      found.add(
          Finding.drift(
              "drift:order", "", sentence, count, profile.unusual.usual(), share, "share"));
    }
  }

  /** Of an activity's waits that have moved, the commonest. */
  private void waits(String activity, List<Happened> steps, Scale scale, long oldest) {
    Usual usual = requireNonNull(profile.activities.get(activity));
    List<Finding> moved = new ArrayList<>();
    Profile.lags(steps, usual)
        .forEach(
            (before, lags) -> {
              Band band = requireNonNull(usual.waits().get(before));
              Estimate now = Estimate.ofMedian(lags, DEVIATIONS);
              if ((now.least() - MINUTE) / FACTOR > band.high(scale)
                  || (now.most() + MINUTE < band.low(scale) / FACTOR && usual.by(oldest) == 1)) {
                String sentence =
                    "From '%s' to '%s' now takes %s, against %s when the process was learnt."
                        .formatted(before, activity, inWords(now.value()), inWords(band.usual()));
                moved.add(
                    Finding.drift(
                        "drift:wait:" + activity,
                        activity,
                        sentence,
                        lags.length,
                        band.usual(),
                        now.value(),
                        "seconds"));
              }
            });
    moved.stream().max(Comparator.comparingLong(Finding::rows)).ifPresent(found::add);
  }

  /** By Chernoff's bound on the tails of a binomial count. */
  private static boolean isOutside(int count, int all, double low, double high) {
    double share = (double) count / Math.max(1, all);
    double bound = Math.max(low / FACTOR, Math.min(share, high * FACTOR));
    return all * (divergence(share, bound) + divergence(1 - share, 1 - bound)) > SURPRISE;
  }

  private static double divergence(double seen, double expected) {
    return seen == 0 ? 0 : seen * StrictMath.log(seen / expected);
  }

  private static String percent(double share) {
    return (share == 0 || share >= 0.1)
        ? Fault.percent(share)
        : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String inWords(double seconds) {
    long minutes = Math.round(seconds / MINUTE);
    if (minutes < 2) {
      return Math.round(seconds) + " seconds";
    }
    return minutes < 120
        ? minutes + " minutes"
        : minutes < 72 * 60
            ? Math.round(seconds / 3600) + " hours"
            : Math.round(seconds / 86_400) + " days";
  }
}
