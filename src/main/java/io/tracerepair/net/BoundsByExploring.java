package io.tracerepair.net;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a marking with two tokens on a place, and for a run that ends with more than it once
 * had, which can be repeated for ever.
 *
 * <p>Seeded walks come first: they get deep into nets whose concurrency would drown a breadth-first
 * search. That search follows, and settles nets with few markings.
 */
final class BoundsByExploring {
  /** The budget of each phase, counted in places and transitions looked at. */
  private static final long WORK = 30_000_000;

  /** The most token counts that the breadth-first search stores. */
  private static final int CELLS = 8_000_000;

  private static final int WALKS_PER_SUSPECT = 50;

  private record Visit(Marking marking, @Nullable Visit parent) {}

  private final DawNet net;
  private final boolean knownBounded;
  private @Nullable Place overfull;
  private @Nullable Place growing;
  private boolean sawAll;
  private long work;

  BoundsByExploring(DawNet net, List<Place> suspects, boolean knownBounded) {
    this.net = net;
    this.knownBounded = knownBounded;
    overfull =
        suspects.stream().filter(p -> net.initialMarking().tokens(p) > 1).findFirst().orElse(null);
    Random random = new Random(1);
    try {
      for (int i = 0; i < WALKS_PER_SUSPECT * suspects.size() && goesOn(); i++) {
        walk(suspects.get(i % suspects.size()), random);
      }
      work = 0;
      sawAll = breadthFirst();
    } catch (ArithmeticException tooManyTokensToCount) {
      sawAll = false;
    }
  }

  /** A place that can hold two tokens, if one was found. */
  @Nullable Place overfull() {
    return overfull;
  }

  /** A place that can hold any number of tokens, if one was found. */
  @Nullable Place growing() {
    return growing;
  }

  /** Whether every reachable marking was seen. */
  boolean sawAll() {
    return sawAll;
  }

  private boolean goesOn() {
    return work < WORK && (overfull == null || (growing == null && !knownBounded));
  }

  /** A random run that takes a token from the suspect only when nothing else can fire. */
  private void walk(Place suspect, Random random) {
    Visit visit = new Visit(net.initialMarking(), null);
    for (int step = 0; step < 4 * net.transitions().size() && goesOn(); step++) {
      List<Transition> enabled = enabled(visit.marking());
      List<Transition> sparing =
          enabled.stream()
              .filter(t -> t.inputs().stream().noneMatch(arc -> arc.place().equals(suspect)))
              .toList();
      List<Transition> choices = sparing.isEmpty() ? enabled : sparing;
      if (choices.isEmpty()) {
        return;
      }
      visit = fire(visit, choices.get(random.nextInt(choices.size())));
    }
  }

  private boolean breadthFirst() {
    Set<Marking> seen = new HashSet<>(List.of(net.initialMarking()));
    Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(net.initialMarking(), null)));
    while (!open.isEmpty() && goesOn() && seen.size() < CELLS / net.places().size()) {
      Visit visit = open.remove();
      for (Transition transition : enabled(visit.marking())) {
        Visit next = fire(visit, transition);
        if (seen.add(next.marking())) {
          open.add(next);
        }
      }
    }
    return open.isEmpty();
  }

  private List<Transition> enabled(Marking marking) {
    work += net.transitions().size();
    return net.transitions().stream().filter(marking::enables).toList();
  }

  private Visit fire(Visit from, Transition transition) {
    work += net.places().size();
    Marking marking = from.marking().after(transition);
    for (Arc arc : transition.outputs()) {
      Place place = arc.place();
      if (marking.tokens(place) > 1) {
        overfull = overfull == null ? place : overfull;
        if (growing == null && !knownBounded && exceedsAnAncestor(marking, place, from)) {
          growing = place;
        }
      }
    }
    return new Visit(marking, from);
  }

  private boolean exceedsAnAncestor(Marking marking, Place place, Visit parent) {
    for (Visit visit = parent; visit != null; visit = visit.parent()) {
      Marking earlier = visit.marking();
      work += net.places().size();
      if (earlier.tokens(place) < marking.tokens(place)
          && net.places().stream().allMatch(p -> earlier.tokens(p) <= marking.tokens(p))) {
        return true;
      }
    }
    return false;
  }
}
