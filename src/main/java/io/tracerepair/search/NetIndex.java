package io.tracerepair.search;

import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Who takes from, gives to, reads and writes what: the tables that the search needs of a net. */
final class NetIndex {
  private final DawNet net;
  private final List<BitSet> consumers;
  private final List<BitSet> decreasers;
  private final List<BitSet> increasers;
  private final List<BitSet> reads;
  private final List<BitSet> updates;
  private final List<BitSet> live;
  private final BitSet everRead = new BitSet();

  NetIndex(DawNet net) {
    this.net = net;
    consumers = sets(net.places().size());
    decreasers = sets(net.places().size());
    increasers = sets(net.places().size());
    live = sets(net.places().size());
    reads = sets(net.transitions().size());
    updates = sets(net.transitions().size());
    net.transitions().forEach(this::add);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int t = net.transitions().size() - 1; t >= 0; t--) {
        grew |= spreadLiveness(net.transitions().get(t));
      }
    }
  }

  private static List<BitSet> sets(int count) {
    return Stream.generate(BitSet::new).limit(count).toList();
  }

  private void add(Transition transition) {
    int t = transition.index();
    Map<Integer, Integer> change = new HashMap<>();
    for (Arc arc : transition.inputs()) {
      consumers.get(arc.place().index()).set(t);
      change.put(arc.place().index(), -arc.weight());
    }
    transition
        .outputs()
        .forEach(arc -> change.merge(arc.place().index(), arc.weight(), Integer::sum));
    change.forEach(
        (place, tokens) -> (tokens < 0 ? decreasers : increasers).get(place).set(t, tokens != 0));
    transition.updates().forEach(update -> updates.get(t).set(update.variable().index()));
    transition
        .guard()
        .reads()
        .filter(read -> !read.primed() || !updates.get(t).get(read.variable().index()))
        .forEach(read -> reads.get(t).set(read.variable().index()));
    everRead.or(reads.get(t));
  }

  private boolean spreadLiveness(Transition transition) {
    BitSet needed = new BitSet();
    transition.outputs().forEach(arc -> needed.or(live.get(arc.place().index())));
    needed.andNot(updates(transition.index()));
    needed.or(reads(transition.index()));
    boolean grew = false;
    for (Arc arc : transition.inputs()) {
      BitSet before = live.get(arc.place().index());
      int size = before.cardinality();
      before.or(needed);
      grew |= before.cardinality() > size;
    }
    return grew;
  }

  DawNet net() {
    return net;
  }

  /** The transitions with an arc from the place. */
  BitSet consumers(int place) {
    return consumers.get(place);
  }

  /** The transitions that leave fewer tokens on the place than they found. */
  BitSet decreasers(int place) {
    return decreasers.get(place);
  }

  /** The transitions that leave more tokens on the place than they found. */
  BitSet increasers(int place) {
    return increasers.get(place);
  }

  /** The variables whose old value the transition's guard reads. */
  BitSet reads(int transition) {
    return reads.get(transition);
  }

  /** The variables that the transition writes or deletes. */
  BitSet updates(int transition) {
    return updates.get(transition);
  }

  /** The variables whose old value some guard reads. */
  BitSet everRead() {
    return everRead;
  }

  /**
   * The variables that a guard may read on a path from the place, before that path updates them.
   */
  BitSet live(int place) {
    return live.get(place);
  }
}
