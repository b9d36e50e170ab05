package io.tracerepair.likelihood.process;

import com.carrotsearch.hppc.LongArrayList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.tracerepair.likelihood.process.Posterior.Side;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.When;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The waits from one activity to the next, the hours in which each happens, and the times that
 * follow from those. For one thread.
 */
public final class Durations implements Serializable {
  /** With fewer gaps than this, a pair of activities borrows from all gaps before the second. */
  private static final int ENOUGH = 5;

  private static final int ANY = -2;

  /** A sum of waits is known from so many draws. */
  private static final int DRAWS = 200;

  /** Two activities in a row, with any that comes before or after them. */
  private record Link(int before, int from, int to, int after) implements Serializable {
    Link(int from, int to) {
      this(ANY, from, to, ANY);
    }

    /** Those that it borrows from. */
    List<Link> like() {
      if (before != ANY || after != ANY) {
        return List.of(new Link(from, to));
      }
      if (from != ANY && to != ANY) {
        return List.of(new Link(ANY, to), new Link(from, ANY));
      }
      return from == to ? List.of() : List.of(new Link(ANY, ANY));
    }

    long known() {
      return IntStream.of(before, from, to, after).filter(activity -> activity != ANY).count();
    }
  }

  /** The median of a gap, and the distance between its quartiles, in microseconds. */
  private record Typical(double gap, double spread) implements Serializable {}

  private static final Typical NO_GAP = new Typical(0, 0);

  /**
   * When an event between two others would have been.
   *
   * @param ratio how much likelier their times and its bounds are with it than without
   */
  public record Fit(When when, double ratio) {}

  private final Alphabet alphabet;
  private final Map<Link, Typical> typical = new HashMap<>();
  private final Map<Link, Wait.Seen> seen = new HashMap<>();
  private final Map<Integer, Week> weeks = new HashMap<>();
  private final Week anyWeek;

  /** Made when first needed, as they take far more room than what was seen. */
  private transient @Nullable Map<Link, Wait> waits;

  /** From the events that are logged next to each other. A few losses hardly move a median. */
  public Durations(List<TimedTrace> cases, Alphabet alphabet) {
    this.alphabet = alphabet;
    Map<Link, LongArrayList> gaps = new HashMap<>();
    Map<Integer, LongArrayList> times = new HashMap<>();
    LongArrayList all = new LongArrayList();
    for (TimedTrace timed : cases) {
      int[] run = alphabet.numbers(timed);
      for (int i = 0; i < run.length; i++) {
        Long before = i == 0 ? null : timed.micros().get(i - 1);
        Long now = timed.micros().get(i);
        if (now != null) {
          times.computeIfAbsent(run[i], key -> new LongArrayList()).add(now);
          all.add(now);
        }
        if (before != null && now != null && now >= before) {
          for (Link link : links(run, i)) {
            gaps.computeIfAbsent(link, key -> new LongArrayList()).add(now - before);
          }
        }
      }
    }
    gaps.forEach((link, own) -> learn(link, own.toArray()));
    Week any = new Week(seconds(all.toArray()), null);
    anyWeek = any;
    times.values().removeIf(own -> own.size() < ENOUGH);
    times.forEach((activity, own) -> weeks.put(activity, new Week(seconds(own.toArray()), any)));
  }

  private void learn(Link link, long[] gaps) {
    Arrays.sort(gaps);
    int n = gaps.length;
    if (link.known() < 3 && (n >= ENOUGH || link.known() == 0)) {
      typical.put(
          link, new Typical((double) gaps[n / 2], (double) (gaps[3 * n / 4] - gaps[n / 4])));
    }
    if (link.known() < 3 || n >= ENOUGH) {
      seen.put(link, Wait.Seen.of(seconds(gaps)));
    }
  }

  private static double[] seconds(long[] micros) {
    return Arrays.stream(micros).mapToDouble(Posterior::seconds).toArray();
  }

  private Wait waitOf(Link link) {
    Map<Link, Wait> made = waits == null ? new HashMap<>() : waits;
    waits = made;
    Wait wait = made.get(link);
    if (wait != null) {
      return wait;
    }
    Wait.Seen own = seen.get(link);
    if (own == null) {
      return link.known() == 0 ? Wait.UNKNOWN : waitOf(link.like().get(0));
    }
    wait = new Wait(own, link.like().stream().map(this::waitOf).toArray(Wait[]::new));
    made.put(link, wait);
    return wait;
  }

  /** The wait before one of some stops in a row, given one more of them where there is one. */
  private Wait waitBefore(List<Stop> stops, int i) {
    IntUnaryOperator number = j -> alphabet.number(stops.get(j).activity());
    int after = i + 1 < stops.size() ? number.applyAsInt(i + 1) : ANY;
    int before = (after == ANY && i > 1) ? number.applyAsInt(i - 2) : ANY;
    return waitOf(new Link(before, number.applyAsInt(i - 1), number.applyAsInt(i), after));
  }

  private Week week(Stop stop) {
    return weeks.getOrDefault(alphabet.number(stop.activity()), anyWeek);
  }

  /** For an event that is within its bounds, and those within its neighbours' times. */
  public Fit fit(@Nullable Stop before, Stop stop, @Nullable Stop after) {
    if (before == null && after == null && !stop.isBounded()) {
      return new Fit(new When(Event.NO_TIME), 1);
    }
    List<Stop> stops = Stream.of(before, stop, after).filter(Objects::nonNull).toList();
    Posterior posterior =
        new Posterior(
            before == null ? null : new Side(before.latest(), waitBefore(stops, 1)),
            after == null ? null : new Side(after.latest(), waitBefore(stops, stops.size() - 1)),
            week(stop),
            stop.earliest(),
            stop.latest());
    double without = 1;
    if (before != null && after != null) {
      double gap = Posterior.seconds(after.latest() - before.latest());
      without = waitBefore(List.of(before, after), 1).between(gap - 0.5, gap + 0.5);
    }
    return new Fit(posterior.when(), posterior.evidence() / Math.max(without, 1e-18));
  }

  /** A time for each of some stops in a row, in order; none if no stop is bounded. */
  public List<When> times(List<Stop> given) {
    List<Stop> stops = new ArrayList<>(given);
    When[] times = new When[stops.size()];
    Arrays.setAll(
        times, i -> new When(stops.get(i).isKnown() ? stops.get(i).latest() : Event.NO_TIME));
    if (stops.stream().noneMatch(Stop::isKnown)) {
      int dated = Iterables.indexOf(stops, Stop::isBounded);
      if (dated < 0) {
        return List.of(times);
      }
      times[dated] = fit(null, stops.get(dated), null).when();
      stops.set(dated, new Stop(stops.get(dated).activity(), times[dated].time()));
    }
    for (int first = 0, end = 0; first < stops.size(); first = ++end) {
      while (end < stops.size() && !stops.get(end).isKnown()) {
        end++;
      }
      int from = Math.max(0, first - 1);
      if (end > first) {
        List<When> found = betweenKnown(stops.subList(from, Math.min(end + 1, stops.size())));
        System.arraycopy(found.toArray(When[]::new), 0, times, first, end - first);
      }
    }
    return List.of(times);
  }

  /** For the stops between the known ones at one or both ends. */
  private List<When> betweenKnown(List<Stop> stops) {
    int last = stops.size() - 1;
    Stop start = stops.get(0);
    Stop end = stops.get(last);
    List<Wait> links = IntStream.rangeClosed(1, last).mapToObj(i -> waitBefore(stops, i)).toList();
    List<Wait> since =
        start.isKnown() ? sums(links.subList(0, end.isKnown() ? last - 1 : last)) : List.of();
    List<Wait> until =
        end.isKnown()
            ? sums(Lists.reverse(links.subList(start.isKnown() ? 1 : 0, last)))
            : List.of();
    long[] latest = new long[last + 1];
    for (int i = last; i >= 0; i--) {
      latest[i] = Math.min(stops.get(i).latest(), i == last ? Long.MAX_VALUE : latest[i + 1]);
    }
    List<When> times = new ArrayList<>();
    long earliest = start.earliest();
    long reached = earliest;
    for (int i = start.isKnown() ? 1 : 0; i <= (end.isKnown() ? last - 1 : last); i++) {
      // Where times run backwards, a row still keeps its own date.
      earliest = Math.min(Math.max(earliest, stops.get(i).earliest()), stops.get(i).latest());
      long bound = Math.max(earliest, latest[i]);
      When when =
          new Posterior(
                  start.isKnown() ? new Side(start.latest(), since.get(i - 1)) : null,
                  end.isKnown() ? new Side(end.latest(), until.get(last - 1 - i)) : null,
                  week(stops.get(i)),
                  earliest,
                  bound)
              .when();
      reached = Math.min(Math.max(reached, when.time()), bound);
      times.add(when.at(reached, earliest, bound));
    }
    return times;
  }

  /** The first wait, the sum of the first two, and so on. */
  private static List<Wait> sums(List<Wait> links) {
    List<Wait> sums = new ArrayList<>(links.subList(0, 1));
    SplittableRandom random = new SplittableRandom(0);
    double[] totals = new double[DRAWS];
    for (int i = 0; links.size() > 1 && i < links.size(); i++) {
      for (int draw = 0; draw < DRAWS; draw++) {
        totals[draw] += links.get(i).draw(random);
      }
      if (i > 0) {
        Arrays.sort(totals);
        sums.add(new Wait(totals, links.get(i), sums.get(i - 1)));
      }
    }
    return sums;
  }

  /**
   * When an activity would have been between two events of a case, where -1 is its start and its
   * length the end; or null.
   */
  public @Nullable Long when(int activity, TimedTrace timed, int before, int after) {
    List<Event> events = timed.trace().events();
    Long from = before < 0 ? null : timed.micros().get(before);
    Long to = after == events.size() ? null : timed.micros().get(after);
    Typical until =
        to == null ? NO_GAP : between(activity, alphabet.number(events.get(after).activity()));
    if (from == null) {
      return to == null ? null : Long.valueOf(to - Math.round(until.gap));
    }
    Typical since = between(alphabet.number(events.get(before).activity()), activity);
    return from + (to == null ? Math.round(since.gap) : offsets(to - from, since, until)[1]);
  }

  /** Those that the gap before an event is a case of. */
  private List<Link> links(int[] run, int i) {
    int from = run[i - 1];
    int to = run[i];
    return List.of(
        new Link(from, to),
        new Link(ANY, to),
        new Link(ANY, ANY),
        new Link(from, ANY),
        new Link(i < 2 ? alphabet.edge() : run[i - 2], from, to, ANY),
        new Link(ANY, from, to, i + 1 < run.length ? run[i + 1] : alphabet.edge()));
  }

  private Typical between(String from, String to) {
    return between(alphabet.number(from), alphabet.number(to));
  }

  private Typical between(int from, int to) {
    Typical found = typical.get(new Link(from, to));
    found = found == null ? typical.get(new Link(ANY, to)) : found;
    return found == null ? typical.getOrDefault(new Link(ANY, ANY), NO_GAP) : found;
  }

  /** A time from one activity to the next that is seldom exceeded, although waits are skewed. */
  public long atMost(int from, int to) {
    Typical wait = between(from, to);
    return Math.round(wait.gap + 4 * wait.spread);
  }

  /** Whether a case's next step may come after a time, as over one in a hundred would. */
  public boolean mayGoOn(TimedTrace timed, long now) {
    int last = timed.micros().size() - 1;
    Long time = last < 0 ? null : timed.micros().get(last);
    if (time == null) {
      return false;
    }
    Wait next = waitOf(new Link(alphabet.number(timed.trace().events().get(last).activity()), ANY));
    return next.between(0, Posterior.seconds(now - time)) <= 0.99;
  }

  /** The typical time from the first of some activities in a row to each of them. */
  public long[] offsets(List<String> activities) {
    long[] offsets = new long[activities.size()];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] =
          offsets[i - 1] + Math.round(between(activities.get(i - 1), activities.get(i)).gap);
    }
    return offsets;
  }

  /**
   * The same when the time from the first to the last is known. What it differs from the typical
   * gaps by goes to those that vary most, so a fixed deadline stays where it is.
   */
  public long[] offsets(List<String> activities, long span) {
    Typical[] steps = new Typical[activities.size() - 1];
    Arrays.setAll(steps, i -> between(activities.get(i), activities.get(i + 1)));
    return offsets(span, steps);
  }

  private static long[] offsets(long span, Typical... steps) {
    int count = steps.length;
    double[] gaps = new double[count];
    double[] give = new double[count];
    for (int i = 0; i < count; i++) {
      gaps[i] = steps[i].gap;
      give[i] = steps[i].spread * steps[i].spread + 1;
    }
    // A gap that would turn negative stops at zero, and the others take up the rest.
    for (boolean stopped = true; stopped; ) {
      stopped = false;
      double missing = (double) Math.max(span, 0);
      double allGive = 0;
      for (int i = 0; i < count; i++) {
        missing -= gaps[i];
        allGive += give[i];
      }
      for (int i = 0; i < count && allGive > 0; i++) {
        gaps[i] += missing * give[i] / allGive;
        if (gaps[i] < 0) {
          gaps[i] = 0;
          give[i] = 0;
          stopped = true;
        }
      }
    }
    long[] offsets = new long[count + 1];
    for (int i = 0; i < count; i++) {
      offsets[i + 1] = Math.min(Math.max(span, 0), offsets[i] + Math.round(gaps[i]));
    }
    return offsets;
  }
}
