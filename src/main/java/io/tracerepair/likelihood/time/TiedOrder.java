package io.tracerepair.likelihood.time;

import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Suspicion;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts the rows of one time into their likeliest order. The input has a block of them either as it
 * happened or shuffled. How often it is shuffled is fitted by expectation-maximisation, each case
 * being judged by the others, and apart for ties that the log often has and for unusual ones.
 */
final class TiedOrder implements Serializable {
  private static final Fault TIES =
      new Fault(
          Fix.TIMES,
          "ties",
          "",
          "Some events of one time are not in the order that the rest of the log shows.");

  /** The ties of each kind are so many times rarer than those of the last. */
  private static final double RARER = 3;

  /** Steps that come at once so often, beyond what all steps do, go together and have no order. */
  private static final double TOGETHER = 0.75;

  private static final int KINDS = 4;
  private static final int ROUNDS = 3;
  private static final int STEPS = 50;

  /** False if the input is in no order of time, so that it says nothing of ties either. */
  final boolean ordered;

  /** The share of all neighbours that come at once. */
  private final double common;

  /** By kind, the share of the blocks that are shuffled. */
  private final double[] shuffled = new double[KINDS];

  /** It teaches the successions the order of the tied rows that it comes to trust. */
  TiedOrder(List<Run> runs, Successions learnt, boolean ordered) {
    this.ordered = ordered;
    common =
        runs.stream().mapToInt(Run::neighboursAtOnce).sum()
            / (runs.stream().mapToInt(run -> run.activities.length - 1).sum() + 1.0);
    Arrays.fill(shuffled, ordered ? 0.5 : 1);
    List<Run> tied = runs.stream().filter(run -> ordered && run.hasTies()).toList();
    for (int round = 0; round < ROUNDS && !tied.isEmpty(); round++) {
      List<Block> blocks = new ArrayList<>();
      tied.forEach(run -> learnt.without(run, () -> weigh(run, learnt, blocks)));
      for (int step = 0; step < STEPS; step++) {
        fitShares(blocks);
      }
      learnt.balance(runs);
    }
  }

  private void weigh(Run run, Successions learnt, List<Block> blocks) {
    for (int first = 0, end = 1; first < run.weights.length; first = end++) {
      while (end < run.weights.length && run.areTied(first, end)) {
        end++;
      }
      Block block = end - first < 2 ? null : Block.of(run.activities, first, end, learnt);
      if (block != null) {
        blocks.add(block);
        // Rare is not wrong: a block is trusted at least as far as those of its kind are.
        double trust = Math.max(asGiven(block), 1 - shuffled[kind(block)]);
        Arrays.fill(run.weights, first, end, trust);
      }
    }
  }

  private void fitShares(List<Block> blocks) {
    double[] sums = new double[KINDS];
    int[] counts = new int[KINDS];
    for (Block block : blocks) {
      sums[kind(block)] += wasShuffled(block);
      counts[kind(block)]++;
    }
    Arrays.setAll(shuffled, kind -> (sums[kind] + 0.5) / (counts[kind] + 1));
  }

  private static int kind(Block block) {
    int kind = 0;
    for (double share = block.usual() * RARER; share < 1 && kind < KINDS - 1; share *= RARER) {
      kind++;
    }
    return kind;
  }

  private double wasShuffled(Block block) {
    double share = shuffled[kind(block)];
    return share / (share + (1 - share) * block.given() * block.orders());
  }

  /** The chance that the input's order is the true one. */
  private double asGiven(Block block) {
    return 1 - wasShuffled(block) * (1 - block.given());
  }

  /** Changes the list. Rows that were set aside keep their places. */
  void apply(List<LoggedRow> all, Successions learnt, LogLayout layout, double threshold) {
    int[] places = IntStream.range(0, all.size()).filter(i -> !all.get(i).isSetAside()).toArray();
    List<LoggedRow> rows = IntStream.of(places).mapToObj(all::get).toList();
    int[] run = {};
    for (int first = 0, end = 1; first < places.length; first = end++) {
      while (end < places.length && layout.areTied(rows.get(first), rows.get(end))) {
        end++;
      }
      if (end - first < 2) {
        continue;
      }
      if (run.length == 0) {
        run = rows.stream().mapToInt(row -> learnt.number(layout.step(row))).toArray();
      }
      Block block = Block.of(run, first, end, learnt);
      double chance = block == null ? 0 : ofMoving(block);
      if (block == null || chance <= Math.max(0.5, threshold)) {
        continue;
      }
      int[] before = Arrays.copyOfRange(run, first, end);
      for (int i = first; i < end; i++) {
        int from = block.likeliest().get(i - first);
        LoggedRow row = rows.get(first + from);
        run[i] = before[from];
        // Rows that came in no order were in no wrong one.
        boolean wrong = first + from != i && layout.plan().rowsHaveOrder();
        all.set(places[i], wrong ? row.noted(new Suspicion(TIES, chance, true)) : row);
      }
    }
  }

  /**
   * The chance of the likeliest order against the input's. It falls as the rows that would change
   * places go together, for then their untied rows are the exception.
   */
  private double ofMoving(Block block) {
    // Where the input has most such ties right, a rare order is only rare.
    if (shuffled[kind(block)] < 0.5) {
      return 0;
    }
    double own = ordered ? Math.max(0, block.loosest() - common) / (1 - common) : 0;
    double other = wasShuffled(block) * block.best() * Math.max(0, 1 - own / TOGETHER);
    // Orders that are equally likely differ by rounding.
    return other / (other + asGiven(block) * (1 + 1e-6));
  }
}
