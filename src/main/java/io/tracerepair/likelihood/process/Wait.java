package io.tracerepair.likelihood.process;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The distribution of a wait, in seconds: a smoothed histogram on a logarithmic scale whose first
 * bin is no wait at all, and the exact waits that are common, such as a deadline.
 */
final class Wait {
  private static final int BINS = 66;
  private static final double[] EDGES =
      IntStream.rangeClosed(0, BINS)
          .mapToDouble(i -> i == 0 ? 0 : StrictMath.pow(2, (i - 3) / 2.0))
          .toArray();

  /** About a century. */
  static final double LONGEST = EDGES[BINS];

  /** Any order of magnitude is as likely as another. */
  static final Wait UNKNOWN = new Wait(new double[0]);

  /** What is known of like waits counts as so many seen ones. */
  private static final double PRIOR = 3;

  private static final double EXACT_SHARE = 0.05;

  /** The mass of the histogram below each edge. */
  private final double[] below = new double[BINS + 1];

  private final double[] exact;
  private final double[] masses;

  /**
   * The waits that were seen, in little room.
   *
   * @param first the first of the bins that have any
   * @param quarters from there on, four times the count of each
   * @param masses the chance of each exact wait
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Seen(int waits, int first, int[] quarters, double[] exact, double[] masses)
      implements Serializable {
    static Seen of(double[] sorted) {
      int[] bins = new int[BINS];
      DoubleArrayList values = new DoubleArrayList();
      DoubleArrayList shares = new DoubleArrayList();
      for (int i = 0, end = 0; i < sorted.length; i = end) {
        while (end < sorted.length && sorted[end] == sorted[i]) {
          end++;
        }
        int count = end - i;
        int bin = Math.min(binOf(EDGES, sorted[i]), BINS - 1);
        if (bin == 0) {
          bins[0] += 4 * count;
        } else if (count >= Math.max(3, EXACT_SHARE * sorted.length)) {
          values.add(sorted[i]);
          shares.add(count / (sorted.length + PRIOR));
        } else {
          bins[Math.max(bin - 1, 1)] += count;
          bins[bin] += 2 * count;
          bins[Math.min(bin + 1, BINS - 1)] += count;
        }
      }
      int first = 0;
      int end = BINS;
      while (first < end && bins[first] == 0) {
        first++;
      }
      while (first < end && bins[end - 1] == 0) {
        end--;
      }
      return new Seen(
          sorted.length,
          first,
          Arrays.copyOfRange(bins, first, end),
          values.toArray(),
          shares.toArray());
    }

    double in(int bin) {
      return (bin < first || bin >= first + quarters.length) ? 0 : quarters[bin - first] / 4.0;
    }
  }

  /** From waits in rising order, and the distributions of like ones. */
  Wait(double[] sorted, Wait... like) {
    this(Seen.of(sorted), like);
  }

  Wait(Seen seen, Wait... like) {
    exact = seen.exact;
    masses = seen.masses;
    for (int bin = 0; bin < BINS; bin++) {
      double prior = like.length == 0 ? 1.0 / BINS : 0;
      for (Wait other : like) {
        prior += other.between(EDGES[bin], EDGES[bin + 1]) / like.length;
      }
      below[bin + 1] = below[bin] + (seen.in(bin) + PRIOR * prior) / (seen.waits + PRIOR);
    }
  }

  /** The index of the last of some rising numbers that is not above a value. */
  static int binOf(double[] edges, double value) {
    int found = Arrays.binarySearch(edges, value);
    return found >= 0 ? found : -found - 2;
  }

  /** The chance of a wait from one length to another. An exact wait is a second wide. */
  double between(double from, double to) {
    return Math.max(0, upTo(to) - upTo(from));
  }

  private double upTo(double seconds) {
    if (seconds <= 0 || seconds >= LONGEST) {
      return seconds <= 0 ? 0 : 1;
    }
    int bin = binOf(EDGES, seconds);
    double part = (seconds - EDGES[bin]) / (EDGES[bin + 1] - EDGES[bin]);
    double mass = below[bin] + part * (below[bin + 1] - below[bin]);
    for (int i = 0; i < exact.length; i++) {
      mass += masses[i] * Math.max(0, Math.min(1, seconds - exact[i] + 0.5));
    }
    return mass;
  }

  /** The lengths between which the density is constant. */
  void forEachEdge(DoubleConsumer action) {
    Arrays.stream(EDGES).forEach(action);
    for (double seconds : exact) {
      action.accept(seconds - 0.5);
      action.accept(seconds + 0.5);
    }
  }

  double draw(SplittableRandom random) {
    double left = random.nextDouble();
    for (int i = 0; i < exact.length; i++) {
      if (left < masses[i]) {
        return exact[i];
      }
      left -= masses[i];
    }
    int bin = Math.min(binOf(below, left), BINS - 1);
    return bin == 0 ? 0 : EDGES[bin] + random.nextDouble() * (EDGES[bin + 1] - EDGES[bin]);
  }
}
