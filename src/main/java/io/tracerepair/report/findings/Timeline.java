package io.tracerepair.report.findings;

import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.likelihood.fault.OutageDetector;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.Happening;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Each activity's rows over time. Counts merge in any order with the same result. */
public final class Timeline implements Serializable {
  /** With more activities than this that nothing was known of, those are counted as one. */
  private static final int MOST_STRANGERS = 1000;

  /**
   * How the share of inserted events changed.
   *
   * @param periods the first day of each period that has events
   */
  public record MissingOverTime(
      long periodDays, List<String> periods, List<ActivitySeries> activities) {
    public long insertedInOutages(String activity) {
      return activities.stream()
          .filter(series -> series.activity.equals(activity))
          .flatMap(series -> series.outages.stream())
          .mapToLong(OutageDates::inserted)
          .sum();
    }
  }

  /**
   * An activity's rows in each period, and how many of them are inserted.
   *
   * @param outage the largest of its outages; null if it had none
   */
  public record ActivitySeries(
      String activity,
      List<Long> events,
      List<Long> inserted,
      @Nullable OutageDates outage,
      List<OutageDates> outages) {}

  /** The first and last day of a time in which far more of an activity's events are inserted. */
  public record OutageDates(String from, String to, long events, long inserted) {}

  /** An activity's events in the repaired cases, the inserted ones of those, and its other rows. */
  private record Track(boolean known, Series events, Series inserted, Series others)
      implements Serializable {
    Track(boolean known) {
      this(known, new Series(), new Series(), new Series());
    }

    void merge(Track other) {
      events.merge(other.events);
      inserted.merge(other.inserted);
      others.merge(other.others);
    }
  }

  /** Only for counting, as in a tally. */
  private final transient Set<String> known;

  private final Map<String, Track> tracks = new HashMap<>();
  private final Track rest = new Track(false);
  private int strangers;

  /** The activities are all that can be inserted. */
  public Timeline(List<String> activities) {
    known = Set.copyOf(activities);
  }

  public void add(RepairedRow row) {
    Happening happening = row.happening();
    String activity =
        happening != null ? happening.activity() : requireNonNull(row.logged()).activity();
    Track track = tracks.get(activity);
    track = track == null ? open(activity, known.contains(activity)) : track;
    (happening == null ? track.others : track.events).add(row.time());
    if (row.logged() == null) {
      track.inserted.add(row.time());
    }
  }

  private Track open(String activity, boolean isKnown) {
    if (!isKnown && (strangers > MOST_STRANGERS || ++strangers > MOST_STRANGERS)) {
      return rest;
    }
    return tracks.computeIfAbsent(activity, first -> new Track(isKnown));
  }

  public void merge(Timeline other) {
    rest.merge(other.rest);
    other.tracks.forEach(
        (activity, theirs) -> {
          Track track = tracks.get(activity);
          (track == null ? open(activity, theirs.known) : track).merge(theirs);
        });
    strangers = Math.max(strangers, other.strangers);
  }

  /** Null if the activity was not counted apart, in whatever order the rows came. */
  @Nullable Series rowsOf(String activity, boolean onlyEvents) {
    Track track = activity.isEmpty() ? null : tracks.get(activity);
    if (track == null || (!track.known && strangers > MOST_STRANGERS)) {
      return null;
    }
    return onlyEvents ? track.events : new Series().merge(track.events).merge(track.others);
  }

  Series allRows() {
    Series all = new Series().merge(rest.events).merge(rest.others);
    tracks.values().forEach(track -> all.merge(track.events).merge(track.others));
    return all;
  }

  /** For the first few findings that are wanted, by their ids, and changes of the model. */
  public Evidence evidence(Findings found, Predicate<String> wanted, Findings byModel, int few) {
    Series all = allRows();
    Axis axis = Axis.of(all);
    return new Evidence(
        axis.bars() == 0 ? null : day(axis.first()),
        axis.days(),
        all.total() - sum(axis.counts(all)),
        found.exhibits(few, wanted, this, axis),
        byModel.exhibits(few, id -> true, this, axis));
  }

  /**
   * For the first few of some activities whose insertions have times, and all with an outage.
   *
   * @param learnt what a job that learnt from the log found; null to find the outages here
   */
  public MissingOverTime of(List<String> activities, int few, @Nullable List<Finding> learnt) {
    Series all = new Series();
    tracks.values().stream().filter(Track::known).forEach(track -> all.merge(track.events));
    List<Integer> keys = Ints.asList(all.starts());
    int days = all.days();
    List<ActivitySeries> series = new ArrayList<>();
    for (String activity : activities) {
      Track track = tracks.getOrDefault(activity, new Track(true));
      List<Long> events = keys.stream().map(key -> track.events.within(key, days)).toList();
      List<Long> inserted = keys.stream().map(key -> track.inserted.within(key, days)).toList();
      List<Range<Integer>> runs =
          learnt == null ? detected(events, inserted) : covering(learnt, activity, keys, days);
      List<OutageDates> outages = new ArrayList<>();
      for (Range<Integer> run : runs) {
        int first = run.lowerEndpoint();
        int last = run.upperEndpoint();
        outages.add(
            new OutageDates(
                day(keys.get(first)),
                day(keys.get(last) + days - 1),
                sum(events.subList(first, last + 1)),
                sum(inserted.subList(first, last + 1))));
      }
      if (sum(inserted) > 0 && (series.size() < few || !outages.isEmpty())) {
        OutageDates largest =
            outages.stream().max(Comparator.comparingLong(OutageDates::inserted)).orElse(null);
        series.add(new ActivitySeries(activity, events, inserted, largest, outages));
      }
    }
    return new MissingOverTime(days, keys.stream().map(Timeline::day).toList(), series);
  }

  private static List<Range<Integer>> detected(List<Long> events, List<Long> inserted) {
    return OutageDetector.find(Doubles.toArray(events), Doubles.toArray(inserted)).stream()
        .map(stretch -> Range.closed(stretch.first(), stretch.last()))
        .toList();
  }

  /** The rows of a finding were counted here too, so their periods are among the keys. */
  private static List<Range<Integer>> covering(
      List<Finding> learnt, String activity, List<Integer> keys, int days) {
    Function<@Nullable Instant, Integer> place =
        time ->
            keys.indexOf((int) LocalDate.ofInstant(requireNonNull(time), UTC).toEpochDay() & -days);
    return learnt.stream()
        .filter(
            finding -> finding.outage() && finding.applied() && finding.activity().equals(activity))
        .map(finding -> Range.closed(place.apply(finding.first()), place.apply(finding.last())))
        .sorted(Comparator.comparing(Range::lowerEndpoint))
        .toList();
  }

  private static String day(int day) {
    return LocalDate.ofEpochDay(day).toString();
  }

  private static long sum(List<Long> counts) {
    return counts.stream().mapToLong(Long::longValue).sum();
  }
}
