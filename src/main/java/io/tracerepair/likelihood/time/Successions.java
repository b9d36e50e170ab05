package io.tracerepair.likelihood.time;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.google.common.primitives.Ints;
import io.tracerepair.likelihood.process.Alphabet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well an order of rows suits the log, as a log-likelihood up to a constant. It has two terms:
 * the chance of each activity after the last few, interpolated as by Witten and Bell, and which of
 * two activities comes first where they are near each other. It is of rows as they are logged, so
 * it serves before anything is known of losses. It changes only while it is fitted.
 */
final class Successions implements Serializable {
  /** At most so many earlier activities are a context. */
  static final int MEMORY = 3;

  /** Rows are near each other up to this distance. */
  private static final int REACH = 8;

  /**
   * How contexts are used.
   *
   * @param novelty for each different successor, the shorter context counts as so many rows
   */
  private record Smoothing(int memory, double novelty) implements Serializable {}

  /** The sharpest comes first. */
  private static final List<Smoothing> SMOOTHINGS =
      IntStream.iterate(MEMORY, memory -> memory > 0, memory -> memory - 1)
          .boxed()
          .flatMap(memory -> Stream.of(2, 8, 32).map(novelty -> new Smoothing(memory, novelty)))
          .toList();

  private static final double[] POWERS = {0, 0.2, 0.4, 0.6, 0.8, 1, 1.2};

  /** The smoothing and the powers are chosen on about so many pairs of neighbours. */
  private static final int HELD_OUT = 3000;

  /** In place of an activity in a key: any, one before another, and one tied with another. */
  private static final int ALL = -1;

  private static final int BEFORE = -2;
  private static final int TIED = -3;

  private final Alphabet alphabet;

  /** Ascending. After that of a context's total comes that of its number of successors. */
  private final long[] keys;

  private final double[] counts;

  private Smoothing smoothing = SMOOTHINGS.get(0);

  /** The powers of the two terms. */
  private double ofContexts = 1;

  private double ofPairs;

  /** Adds to the count of a key, and returns that. */
  private interface Tally {
    double add(long key, double weight);
  }

  Successions(List<Run> runs, Alphabet alphabet) {
    this.alphabet = alphabet;
    LongHashSet seen = new LongHashSet();
    countAll(runs, (key, weight) -> seen.add(key) ? weight : 0);
    keys = seen.toArray();
    Arrays.sort(keys);
    counts = new double[keys.length];
    countAll(runs, this::add);
    balance(runs);
  }

  private void countAll(List<Run> runs, Tally to) {
    for (Run run : runs) {
      count(run, 1, to);
      countTies(run, to);
    }
  }

  /** Does something as if a run had not been seen. It may change the run's weights. */
  void without(Run run, Runnable action) {
    count(run, -1, this::add);
    action.run();
    count(run, 1, this::add);
  }

  private double add(long key, double weight) {
    return counts[Arrays.binarySearch(keys, key)] += weight;
  }

  private void count(Run run, int sign, Tally to) {
    int[] steps = run.activities;
    for (int i = 0; i < steps.length + (run.open ? 0 : 1); i++) {
      long context = 0;
      double trust = 1;
      for (int j = i; j >= i - MEMORY; j--) {
        context = j == i ? 0 : key(context, at(steps, j));
        trust = (j < 0 || j == steps.length) ? trust : Math.min(trust, run.weights[j]);
        double weight = sign * (j == i ? 1 : trust);
        long all = key(context, ALL);
        double count = to.add(key(all, at(steps, i)), weight);
        to.add(all, weight);
        to.add(all + 1, Math.min(1, count) - Math.min(1, count - weight));
      }
      for (int j = Math.max(0, i - REACH); j < i && i < steps.length; j++) {
        to.add(pair(BEFORE, steps[j], steps[i]), sign * (run.areTied(j, i) ? run.weights[i] : 1));
      }
    }
  }

  /** These counts are never left out, so that a block is of one kind when fitted and mended. */
  private static void countTies(Run run, Tally to) {
    int[] steps = run.activities;
    for (int i = 0; i < steps.length; i++) {
      to.add(tie(steps[i], ALL), 1);
      for (int j = i - 1; j >= Math.max(0, i - REACH) && run.areAtOnce(j, i); j--) {
        to.add(tie(steps[j], steps[i]), 1);
      }
    }
  }

  /** Chooses the smoothing and the powers that best tell which of two untied rows came first. */
  void balance(List<Run> runs) {
    DoubleArrayList pairs = new DoubleArrayList();
    List<DoubleArrayList> contexts =
        SMOOTHINGS.stream().map(each -> new DoubleArrayList()).toList();
    for (int i = 0; i < runs.size() && pairs.size() < HELD_OUT; i++) {
      Run run = runs.get(i);
      without(run, () -> addSwaps(run, contexts, pairs));
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < SMOOTHINGS.size(); n++) {
      for (double power : POWERS) {
        for (double other : POWERS) {
          // A small sample keeps to the contexts alone.
          double fit = -(power - 1) * (power - 1) - other * other;
          for (int i = 0; i < pairs.size() && fit > best; i++) {
            double odds = power * contexts.get(n).get(i) + other * pairs.get(i);
            fit -= StrictMath.log1p(StrictMath.exp(-odds));
          }
          if (fit > best) {
            best = fit;
            smoothing = SMOOTHINGS.get(n);
            ofContexts = power;
            ofPairs = other;
          }
        }
      }
    }
  }

  /** For untied neighbours, each term's log-odds of their order against the reverse. */
  private void addSwaps(Run run, List<DoubleArrayList> contexts, DoubleArrayList pairs) {
    int[] steps = run.activities;
    int[] swapped = steps.clone();
    for (int i = 1; i < steps.length; i++) {
      if (steps[i - 1] != steps[i] && !run.areTied(i - 1, i)) {
        Ints.reverse(swapped, i - 1, i + 1);
        for (int n = 0; n < SMOOTHINGS.size(); n++) {
          contexts
              .get(n)
              .add(
                  logChance(steps, i - 1, i + 1 + MEMORY, SMOOTHINGS.get(n))
                      - logChance(swapped, i - 1, i + 1 + MEMORY, SMOOTHINGS.get(n)));
        }
        Ints.reverse(swapped, i - 1, i + 1);
        pairs.add(logOdds(steps[i - 1], steps[i]));
      }
    }
  }

  private static long key(long context, int activity) {
    return (context + activity + 4) * 0x9E3779B97F4A7C15L;
  }

  private static long pair(int kind, int first, int second) {
    return key(key(key(0, kind), first), second);
  }

  private static long tie(int one, int other) {
    return pair(TIED, Math.min(one, other), Math.max(one, other));
  }

  private int at(int[] run, int i) {
    return (i < 0 || i >= run.length) ? alphabet.edge() : run[i];
  }

  private double count(long key) {
    int found = Arrays.binarySearch(keys, key);
    return found < 0 ? 0 : counts[found];
  }

  int number(String activity) {
    return alphabet.number(activity);
  }

  /** The share of the rarer of two activities' rows that come at once with one of the other. */
  double tiedShare(int one, int other) {
    double fewer = Math.min(count(tie(one, ALL)), count(tie(other, ALL)));
    // The tie that is being judged is no evidence of a habit.
    return Math.min(1, Math.max(0.5, count(tie(one, other)) - 0.5) / Math.max(1, fewer));
  }

  /** What an order gains by having one activity before another, and not after it. */
  double precedence(int first, int second) {
    return ofPairs * logOdds(first, second);
  }

  private double logOdds(int first, int second) {
    return StrictMath.log(
        (count(pair(BEFORE, first, second)) + 0.5) / (count(pair(BEFORE, second, first)) + 0.5));
  }

  /**
   * What a run gains by one more row, which the longer run has at an index. The places that an
   * ordered input gave its rows are among the counts, and the sharpest contexts keep to them.
   */
  double ofInserting(int[] run, int[] longer, int at, boolean ordered) {
    if (ordered) {
      return logChance(longer, at, at + 1 + MEMORY, SMOOTHINGS.get(0))
          - logChance(run, at, at + MEMORY, SMOOTHINGS.get(0));
    }
    double gain = succession(longer, at, at + 1 + MEMORY) - succession(run, at, at + MEMORY);
    for (int i = Math.max(0, at - REACH); i < Math.min(run.length, at + REACH); i++) {
      gain += (i < at ? 0.5 : -0.5) * precedence(run[i], longer[at]);
    }
    return gain;
  }

  /** The contexts' term from one index of a case to before another; its length is its end. */
  double succession(int[] run, int from, int to) {
    return ofContexts * logChance(run, from, to, smoothing);
  }

  private double logChance(int[] run, int from, int to, Smoothing by) {
    double sum = 0;
    for (int i = from; i < Math.min(to, run.length + 1); i++) {
      double chance = 1.0 / alphabet.size();
      double seen = 1;
      long context = 0;
      for (int back = 0; back <= by.memory; back++) {
        context = back == 0 ? 0 : key(context, at(run, i - back));
        int all = Arrays.binarySearch(keys, key(context, ALL));
        if (all < 0) {
          break;
        }
        double novel = by.novelty * Math.max(1, counts[all + 1]);
        seen = seen == 0 ? 0 : count(key(keys[all], at(run, i)));
        chance = (seen + novel * chance) / (counts[all] + novel);
      }
      sum += StrictMath.log(chance);
    }
    return sum;
  }
}
