package io.tracerepair.search;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.tracerepair.net.Arc;
import io.tracerepair.net.Observability;
import io.tracerepair.net.Place;
import io.tracerepair.net.Transition;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Picks, in a marking, the unobserved firings that are worth trying.
 *
 * <p>It starts from a landmark, some firings of which every repair must still make one. For a
 * disabled member it adds what could enable it, and for an enabled one what it could disturb. The
 * first member that a repair fires can then be moved to the front. So each repair survives in some
 * order of its steps, at the same cost.
 */
final class StubbornSets {
  private static final int MOST_CACHED = 300_000;

  /** What must happen next: an event or, with no candidates, progress to the final marking. */
  static final class Landmark {
    private final int id;
    private final Key key;

    private Landmark(int id, Key key) {
      this.id = id;
      this.key = key;
    }
  }

  /**
   * @param carried the variables that events from here on say something about
   * @param anyTransition whether always observable transitions may fire unobserved
   */
  private record Key(
      @Nullable List<Transition> candidates, BitSet carried, boolean anyTransition) {}

  private final NetIndex index;
  private final List<Transition> transitions;
  private final Map<Key, Landmark> landmarks = new HashMap<>();
  private final Map<BitSet, @Nullable BitSet[]> disturbed = new HashMap<>();
  private final LongObjectHashMap<int[]> cache = new LongObjectHashMap<>();
  private final BitSet alwaysObservable = new BitSet();
  private final BitSet seen = new BitSet();
  private final BitSet open = new BitSet();
  private final BitSet fresh = new BitSet();
  private final int[] counts;

  StubbornSets(NetIndex index) {
    this.index = index;
    this.transitions = index.net().transitions();
    this.counts = new int[index.net().places().size()];
    transitions.forEach(
        t -> alwaysObservable.set(t.index(), t.observability() == Observability.ALWAYS));
  }

  int size() {
    return landmarks.size();
  }

  Landmark landmark(@Nullable List<Transition> candidates, BitSet carried, boolean anyTransition) {
    return landmarks.computeIfAbsent(
        new Key(candidates, carried, anyTransition), key -> new Landmark(landmarks.size(), key));
  }

  /** Indices into {@link Markings.Mark#enabled}, in ascending order. */
  int[] slots(Markings.Mark mark, Landmark landmark) {
    long key = ((long) mark.id << 32) | landmark.id;
    int[] slots = cache.get(key);
    if (slots == null) {
      if (cache.size() > MOST_CACHED) {
        cache.clear();
      }
      slots = compute(mark, landmark.key);
      cache.put(key, slots);
    }
    return slots;
  }

  private int[] compute(Markings.Mark mark, Key key) {
    mark.spread(counts);
    seen.clear();
    if (!key.anyTransition) {
      seen.or(alwaysObservable);
    }
    if (key.candidates == null) {
      include(towardsFinal());
    } else {
      for (Transition candidate : key.candidates) {
        include(
            Markings.enables(counts, candidate)
                ? disturbedBy(candidate, key.carried, key.carried)
                : enablers(candidate));
      }
    }
    @Nullable BitSet[] known =
        disturbed.computeIfAbsent(key.carried, carried -> new BitSet[transitions.size()]);
    for (int t = open.nextSetBit(0); t >= 0; t = open.nextSetBit(0)) {
      open.clear(t);
      Transition member = transitions.get(t);
      if (!Markings.enables(counts, member)) {
        include(enablers(member));
        continue;
      }
      BitSet others = known[t];
      if (others == null) {
        others = disturbedBy(member, new BitSet(), key.carried);
        known[t] = others;
      }
      include(others);
    }
    IntArrayList slots = new IntArrayList();
    for (int slot = 0; slot < mark.enabled.length; slot++) {
      if (seen.get(mark.enabled[slot])) {
        slots.add(slot);
      }
    }
    return slots.toArray();
  }

  private void include(BitSet members) {
    open.or(unseen(members));
    seen.or(members);
  }

  private BitSet unseen(BitSet members) {
    fresh.clear();
    fresh.or(members);
    fresh.andNot(seen);
    return fresh;
  }

  /** Those that can clear the first place with too many tokens, or else fill one with too few. */
  private BitSet towardsFinal() {
    BitSet fillers = new BitSet();
    for (Place place : index.net().places()) {
      int surplus = counts[place.index()] - index.net().finalMarking().tokens(place);
      if (surplus > 0) {
        return index.decreasers(place.index());
      }
      fillers = surplus < 0 ? index.increasers(place.index()) : fillers;
    }
    return fillers;
  }

  /**
   * Those that can fill one place that a disabled transition waits for: the one that adds least.
   */
  private BitSet enablers(Transition transition) {
    BitSet best = null;
    int least = Integer.MAX_VALUE;
    for (Arc arc : transition.inputs()) {
      if (counts[arc.place().index()] < arc.weight()) {
        BitSet fillers = index.increasers(arc.place().index());
        int added = transition.inputs().size() == 1 ? 0 : unseen(fillers).cardinality();
        if (added < least) {
          best = fillers;
          least = added;
        }
      }
    }
    return requireNonNull(best);
  }

  /** Those that need tokens which the transition takes, or that share a variable with it. */
  private BitSet disturbedBy(Transition transition, BitSet alsoReads, BitSet carried) {
    int t = transition.index();
    BitSet others = new BitSet();
    for (Arc arc : transition.inputs()) {
      if (index.decreasers(arc.place().index()).get(t)) {
        others.or(index.consumers(arc.place().index()));
      }
    }
    if (index.net().data().variables().isEmpty()) {
      return others;
    }
    // The order of two writes matters only if the variable is ever looked at.
    BitSet written = (BitSet) index.everRead().clone();
    written.or(carried);
    written.and(index.updates(t));
    BitSet touched = (BitSet) written.clone();
    touched.or(index.reads(t));
    touched.or(alsoReads);
    for (int other = 0; other < transitions.size(); other++) {
      if (index.updates(other).intersects(touched) || index.reads(other).intersects(written)) {
        others.set(other);
      }
    }
    // Forced values ask what the k-th insertion of an activity writes, so those keep their order.
    for (Transition namesake : index.net().labelled(transition.label())) {
      if (!transition.updates().isEmpty() || !namesake.updates().isEmpty()) {
        others.set(namesake.index());
      }
    }
    return others;
  }
}
