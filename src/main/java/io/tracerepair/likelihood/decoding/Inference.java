package io.tracerepair.likelihood.decoding;

import static java.util.Objects.requireNonNull;

import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.BoundedCache;
import io.tracerepair.repair.Chooser;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Lattice;
import io.tracerepair.repair.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What probably happened in a case, by what was learnt. For one thread. */
public final class Inference {
  /** In events: some tens of megabytes. */
  private static final int CACHE_SIZE = 300_000;

  private record Wish(Observation observation, double least) {}

  /** An observation with a name for each blank, the order of its events, and what it lost. */
  private record Completion(
      Observation named,
      List<Integer> order,
      List<LostEvents.Placement> lost,
      List<Double> chances) {}

  /** Cases that look alike have equal choosers. */
  private record CaseChooser(Inference inference, Observation observation) implements Chooser {
    @Override
    public Optional<Chosen> choose(Lattice lattice) {
      return inference.choose(lattice, observation);
    }
  }

  private final Likelihood learnt;
  private final Alphabet alphabet;
  private final Observer observer;
  private final BoundedCache<Wish, Completion> completions =
      new BoundedCache<>(CACHE_SIZE, (wish, completion) -> wish.observation.gaps().size());
  private final Trellises trellises;
  private @Nullable Trellis last;

  public Inference(Likelihood learnt) {
    this.learnt = learnt;
    this.alphabet = learnt.alphabet();
    this.observer = new Observer(learnt);
    this.trellises = new Trellises(learnt);
  }

  private Trellis trellis(Observation observation) {
    if (last == null || !last.observation().equals(observation)) {
      last = trellises.of(observation);
    }
    return last;
  }

  /** What picks the likeliest of a case's repairs. */
  public Chooser chooser(TimedTrace timed) {
    return new CaseChooser(this, observer.observe(timed));
  }

  private Optional<Chooser.Chosen> choose(Lattice lattice, Observation observation) {
    Trellis trellis = trellis(observation);
    return new LatticePaths(lattice, trellis, learnt)
        .heaviest()
        .map(
            path -> {
              List<Integer> lost =
                  path.rows().stream()
                      .filter(row -> row.kind() == Step.Kind.INSERTED)
                      .map(row -> alphabet.number(row.fired().label()))
                      .toList();
              // Among parallel steps the trellis may have missed the runs that the lattice has.
              List<Double> chances = chances(trellis, lost);
              Map<Integer, Double> left = new HashMap<>(path.lost());
              for (int i = 0; i < lost.size(); i++) {
                double expected = left.merge(lost.get(i), -1.0, Double::sum) + 1;
                chances.set(i, Math.max(chances.get(i), Math.min(1, expected)));
              }
              return new Chooser.Chosen(path.rows(), path.probability(), chances);
            });
  }

  /**
   * A case's events in order, with a name for each blank and with those that were lost with more
   * than the least chance.
   */
  public List<Happening> complete(TimedTrace timed, double least, int most) {
    Observation seen = observer.observe(timed);
    if (learnt.runningAt() != Likelihood.NEVER
        && learnt.durations().mayGoOn(timed, learnt.runningAt())) {
      seen = new Observation(seen.moments(), seen.gaps(), true);
    }
    Completion completion = completions.get(new Wish(seen, least), this::complete);
    List<Event> events = timed.trace().events();
    List<Happening> all = new ArrayList<>();
    int next = 0;
    for (int gap = 0; gap <= events.size(); gap++) {
      for (; next < completion.lost.size() && completion.lost.get(next).gap() == gap; next++) {
        int lost = completion.lost.get(next).activity();
        if (isJudged(gap, completion.named)) {
          all.add(new Happening(alphabet.name(lost), -1, null, completion.chances.get(next)));
        }
      }
      if (gap < events.size()) {
        int index = completion.order.get(gap);
        Event event = events.get(index);
        String activity =
            event.isBlank() ? alphabet.name(completion.named.activity(gap + 1)) : event.activity();
        all.add(new Happening(activity, index, null, null));
      }
    }
    return inRowOrder(limited(all, most), events);
  }

  /** An activity of which nothing was learnt may stand in the place of any other. */
  private boolean isJudged(int gap, Observation seen) {
    return seen.activity(gap) != alphabet.named()
        && (gap + 1 == seen.moments().size() || seen.activity(gap + 1) != alphabet.named());
  }

  /** Tied events only change places to make room for a lost one, among or beside them. */
  private static List<Happening> inRowOrder(List<Happening> likely, List<Event> events) {
    List<Happening> all = new ArrayList<>(likely);
    for (int first = 0, end = 1; first < all.size(); first = end++) {
      int event = all.get(first).event();
      while (event >= 0
          && end < all.size()
          && !all.get(end).isInserted()
          && events.get(event).isTiedWith(events.get(all.get(end).event()))) {
        end++;
      }
      if ((first == 0 || !all.get(first - 1).isInserted())
          && (end == all.size() || !all.get(end).isInserted())) {
        all.subList(first, end).sort(Comparator.comparingInt(Happening::event));
      }
    }
    return all;
  }

  /** Without the least likely insertions, where they are too many. */
  private static List<Happening> limited(List<Happening> likely, int most) {
    if (likely.size() <= most) {
      return likely;
    }
    List<Integer> surplus =
        IntStream.range(0, likely.size())
            .filter(i -> likely.get(i).isInserted())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -requireNonNull(likely.get(i).probability())))
            .skip(most)
            .toList();
    return IntStream.range(0, likely.size())
        .filter(i -> !surplus.contains(i))
        .mapToObj(likely::get)
        .toList();
  }

  private Completion complete(Wish wish) {
    Trellis trellis = trellis(wish.observation);
    Observation given = wish.observation;
    List<Integer> order = IntStream.range(0, given.moments().size() - 1).boxed().toList();
    if (given.isUnsettled()) {
      List<Trellis.Arrow> settled = trellis.settled();
      List<Observation.Moment> moments = new ArrayList<>(given.moments().subList(0, 1));
      for (Trellis.Arrow arrow : settled) {
        Observation.Moment moment = given.moments().get(arrow.moment);
        moments.add(
            new Observation.Moment(
                arrow.activity, Event.NO_TIE, moment.tested(), moment.refuted()));
      }
      order = settled.stream().map(arrow -> arrow.moment - 1).toList();
      trellis = trellis(new Observation(moments, given.gaps(), given.open()));
    }
    List<LostEvents.Placement> lost = LostEvents.above(wish.least, trellis, !learnt.net().isNone());
    List<Double> chances =
        chances(trellis, lost.stream().map(LostEvents.Placement::activity).toList());
    // In a very long case, the chance of the event in its place stands in.
    for (int i = 0; i < lost.size(); i++) {
      chances.set(i, Math.max(chances.get(i), lost.get(i).chance()));
    }
    return new Completion(trellis.observation(), order, lost, chances);
  }

  /** For the k-th of an activity in a list, the chance that the case lost at least k of it. */
  private static List<Double> chances(Trellis trellis, List<Integer> activities) {
    Map<Integer, double[]> atLeast = new HashMap<>();
    Map<Integer, Integer> met = new HashMap<>();
    List<Double> chances = new ArrayList<>();
    int gaps = trellis.observation().gaps().size();
    for (int activity : activities) {
      double[] own =
          atLeast.computeIfAbsent(
              activity, a -> trellis.atLeast(Collections.frequency(activities, a), a, 0, gaps));
      int k = met.merge(activity, 1, Integer::sum);
      chances.add(k <= own.length ? own[k - 1] : 0);
    }
    return chances;
  }
}
