package io.tracerepair.likelihood.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The likely orders of some rows of one time, by a beam search that does not favour the input's.
 * Rows of one activity keep their order.
 *
 * @param likeliest for each place, the index of its row in the block
 * @param best the chance of that order
 * @param given the chance of the input's order
 * @param orders how many there are
 * @param usual how often the log ties these activities: the geometric mean over their pairs
 * @param loosest the same for the least often tied pair that the likeliest order reverses
 */
record Block(
    List<Integer> likeliest,
    double best,
    double given,
    double orders,
    double usual,
    double loosest) {
  /** Wide enough for every order of four. */
  private static final int BEAM = 24;

  private static final int LARGEST = 30;

  /** The activities around a block, and which row is where, with the first few places settled. */
  private static final class Order {
    final int[] run;
    final int[] rows;
    double score;

    Order(int[] run, int[] rows, double score) {
      this.run = run;
      this.rows = rows;
      this.score = score;
    }

    /** With a row brought forward, and those that it passes in their order. */
    Order with(int place, int from) {
      return new Order(rotated(run, place, from), rotated(rows, place, from), score);
    }

    private static int[] rotated(int[] values, int place, int from) {
      int[] copy = values.clone();
      System.arraycopy(values, place, copy, place + 1, from - place);
      copy[place] = values[from];
      return copy;
    }
  }

  /** From one index of a case to before another. Null if it has one order only, or is too large. */
  static @Nullable Block of(int[] activities, int from, int to, Successions learnt) {
    if (to - from > LARGEST) {
      return null;
    }
    int first = Math.min(from, Successions.MEMORY);
    int end = first + to - from;
    int[] run =
        Arrays.copyOfRange(
            activities, from - first, Math.min(activities.length, to + Successions.MEMORY));
    double[][] gains = new double[end][end];
    double orders = 1;
    double shares = 0;
    int pairs = 0;
    for (int i = first; i < end; i++) {
      int alike = 1;
      for (int j = first; j < i; j++) {
        if (run[j] == run[i]) {
          alike++;
        } else {
          gains[i][j] = learnt.precedence(run[i], run[j]);
          shares += StrictMath.log(learnt.tiedShare(run[i], run[j]));
          pairs++;
        }
      }
      orders *= (i - first + 1.0) / alike;
    }
    if (pairs == 0) {
      return null;
    }
    List<Order> beam = search(run, first, gains, learnt);
    Order best = beam.get(0);
    double given =
        StrictMath.exp(learnt.succession(run, first, end + Successions.MEMORY) - best.score);
    double total = given;
    for (Order order : beam) {
      total += Arrays.equals(order.run, run) ? 0 : StrictMath.exp(order.score - best.score);
    }
    double loosest = 1;
    for (int i = first; i < end; i++) {
      for (int j = first; j < i; j++) {
        if (best.rows[j] > best.rows[i]) {
          loosest = Math.min(loosest, learnt.tiedShare(best.run[j], best.run[i]));
        }
      }
    }
    return new Block(
        IntStream.range(first, end).mapToObj(i -> best.rows[i] - first).toList(),
        1 / total,
        given / total,
        orders,
        StrictMath.exp(shares / pairs),
        loosest);
  }

  /** The gains are those of each row passing each earlier one. The likeliest order comes first. */
  private static List<Order> search(int[] run, int first, double[][] gains, Successions learnt) {
    int end = gains.length;
    List<Order> beam = List.of(new Order(run, IntStream.range(0, run.length).toArray(), 0));
    for (int place = first; place < end; place++) {
      int until = place + 1 < end ? place + 1 : end + Successions.MEMORY;
      List<Order> longer = new ArrayList<>();
      for (Order order : beam) {
        for (int from = place; from < end; from++) {
          double gain = 0;
          int passed = place;
          for (; order.run[passed] != order.run[from]; passed++) {
            gain += gains[order.rows[from]][order.rows[passed]];
          }
          if (passed == from) {
            Order next = order.with(place, from);
            next.score += gain + learnt.succession(next.run, place, until);
            longer.add(next);
          }
        }
      }
      longer.sort(Comparator.comparingDouble(order -> -order.score));
      beam = longer.subList(0, Math.min(BEAM, longer.size()));
    }
    return beam;
  }
}
