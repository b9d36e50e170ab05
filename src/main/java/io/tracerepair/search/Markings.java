package io.tracerepair.search;

import com.carrotsearch.hppc.IntArrayList;
import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The markings met so far, each once, with the successors that have been asked for. */
final class Markings {
  /** A marking. There is one object for each, so they are compared by identity. */
  static final class Mark {
    final int id;

    /** The enabled transitions, in ascending order. */
    final int[] enabled;

    /** The variables that a guard ahead may read. */
    final BitSet live;

    final boolean isFinal;
    private final Tokens tokens;
    private final @Nullable Mark[] next;

    private Mark(int id, Tokens tokens, int[] enabled, BitSet live, boolean isFinal) {
      this.id = id;
      this.tokens = tokens;
      this.enabled = enabled;
      this.live = live;
      this.isFinal = isFinal;
      this.next = new Mark[enabled.length];
    }

    /** Writes the tokens into an array with an entry for each place. */
    void spread(int[] counts) {
      Arrays.fill(counts, 0);
      for (int i = 0; i < tokens.pairs.length; i += 2) {
        counts[tokens.pairs[i]] = tokens.pairs[i + 1];
      }
    }
  }

  /** The marked places in ascending order, each followed by its number of tokens. */
  private static final class Tokens {
    private final int[] pairs;

    Tokens(int[] counts, int[] scratch) {
      int size = 0;
      for (int place = 0; place < counts.length; place++) {
        if (counts[place] > 0) {
          scratch[size++] = place;
          scratch[size++] = counts[place];
        }
      }
      pairs = Arrays.copyOf(scratch, size);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Tokens that && Arrays.equals(pairs, that.pairs);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int entry : pairs) {
        hash = hash * 0x9E3779B1 + entry;
      }
      return hash;
    }
  }

  private final NetIndex index;
  private final List<Transition> transitions;
  private final Map<Tokens, Mark> known = new HashMap<>();
  private final Map<BitSet, BitSet> liveSets = new HashMap<>();
  private final int[] counts;
  private final int[] scratch;
  private final Tokens finalTokens;
  private final Mark initial;

  Markings(NetIndex index) {
    this.index = index;
    DawNet net = index.net();
    transitions = net.transitions();
    counts = new int[net.places().size()];
    scratch = new int[2 * counts.length];
    net.places().forEach(place -> counts[place.index()] = net.finalMarking().tokens(place));
    finalTokens = new Tokens(counts, scratch);
    net.places().forEach(place -> counts[place.index()] = net.initialMarking().tokens(place));
    initial = intern();
  }

  Mark initial() {
    return initial;
  }

  int size() {
    return known.size();
  }

  /** The marking after the transition at this index of {@link Mark#enabled}. */
  Mark after(Mark mark, int slot) {
    Mark next = mark.next[slot];
    if (next == null) {
      Transition transition = transitions.get(mark.enabled[slot]);
      mark.spread(counts);
      for (Arc arc : transition.inputs()) {
        counts[arc.place().index()] -= arc.weight();
      }
      for (Arc arc : transition.outputs()) {
        counts[arc.place().index()] = Math.addExact(counts[arc.place().index()], arc.weight());
      }
      next = intern();
      mark.next[slot] = next;
    }
    return next;
  }

  static boolean enables(int[] counts, Transition transition) {
    List<Arc> inputs = transition.inputs();
    for (int i = 0; i < inputs.size(); i++) {
      if (counts[inputs.get(i).place().index()] < inputs.get(i).weight()) {
        return false;
      }
    }
    return true;
  }

  private Mark intern() {
    Tokens tokens = new Tokens(counts, scratch);
    Mark mark = known.get(tokens);
    if (mark != null) {
      return mark;
    }
    BitSet near = new BitSet(transitions.size());
    BitSet live = new BitSet();
    for (int i = 0; i < tokens.pairs.length; i += 2) {
      near.or(index.consumers(tokens.pairs[i]));
      live.or(index.live(tokens.pairs[i]));
    }
    IntArrayList enabled = new IntArrayList(near.cardinality());
    for (int t = near.nextSetBit(0); t >= 0; t = near.nextSetBit(t + 1)) {
      if (enables(counts, transitions.get(t))) {
        enabled.add(t);
      }
    }
    mark =
        new Mark(
            known.size(),
            tokens,
            enabled.toArray(),
            liveSets.computeIfAbsent(live, same -> same),
            tokens.equals(finalTokens));
    known.put(tokens, mark);
    return mark;
  }
}
