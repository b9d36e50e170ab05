package io.tracerepair.net;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Proves a net 1-safe from its concurrency relation: the pairs of places that may be marked
 * together while no place has held two tokens. The relation is an over-estimate, and is exact on
 * sound free-choice workflow nets (Kovalyov and Esparza).
 */
final class BoundsByPairs {
  private BoundsByPairs() {}

  /** The places that may be the first to hold two tokens. With none, the net is 1-safe. */
  static List<Place> suspects(DawNet net) {
    BitSet suspects = new BitSet();
    BitSet initial = new BitSet();
    for (Place place : net.places()) {
      initial.set(place.index(), net.initialMarking().tokens(place) > 0);
      suspects.set(place.index(), net.initialMarking().tokens(place) > 1);
    }
    BitSet[] together = new BitSet[net.places().size()];
    Arrays.setAll(together, place -> initial.get(place) ? (BitSet) initial.clone() : new BitSet());
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Transition transition : net.transitions()) {
        grew |= fire(transition, together, suspects);
      }
    }
    return suspects.stream().mapToObj(net.places()::get).toList();
  }

  /** Adds the pairs that the firing makes, and says whether any is new. */
  private static boolean fire(Transition transition, BitSet[] together, BitSet suspects) {
    BitSet marked = new BitSet();
    marked.set(0, together.length);
    transition.inputs().forEach(arc -> marked.and(together[arc.place().index()]));
    for (Arc arc : transition.inputs()) {
      if (arc.weight() > 1 || !marked.get(arc.place().index())) {
        return false;
      }
      marked.clear(arc.place().index());
    }
    for (Arc arc : transition.outputs()) {
      if (arc.weight() > 1 || marked.get(arc.place().index())) {
        suspects.set(arc.place().index());
      }
      marked.set(arc.place().index());
    }
    boolean grew = false;
    for (Arc arc : transition.outputs()) {
      int output = arc.place().index();
      BitSet gained = (BitSet) marked.clone();
      gained.andNot(together[output]);
      together[output].or(gained);
      gained.stream().forEach(other -> together[other].set(output));
      grew |= !gained.isEmpty();
    }
    return grew;
  }
}
