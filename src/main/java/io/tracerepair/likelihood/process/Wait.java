package io.tracerepair.likelihood.process;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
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

  /** Rising, those between which the density is constant. */
  private final double[] lengths;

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
    lengths = exact.length == 0 ? EDGES : Arrays.copyOf(EDGES, EDGES.length + 2 * exact.length);
    if (exact.length > 0) {
      for (int i = 0; i < 2 * exact.length; i++) {
        lengths[EDGES.length + i] = exact[i / 2] + (i % 2 == 0 ? -0.5 : 0.5);
      }
      Arrays.sort(lengths);
    }
    for (int bin = 0; bin < BINS; bin++) {
      double prior = like.length == 0 ? 1.0 / BINS : 0;
      for (Wait other : like) {
        prior +=
            Math.max(0, other.upTo(EDGES[bin + 1], bin + 1) - other.upTo(EDGES[bin], bin))
                / like.length;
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

  /**
   * For rising times, the chance of a wait no longer than that from an origin to each.
   *
   * @param direction 1 if they lie after the origin, and -1 if before
   */
  double[] upTo(double[] times, double origin, int direction) {
    double[] chances = new double[times.length];
    int bin = 0;
    for (int i = direction > 0 ? 0 : times.length - 1; i >= 0 && i < times.length; i += direction) {
      double seconds = direction * (times[i] - origin);
      while (bin < BINS && EDGES[bin + 1] <= seconds) {
        bin++;
      }
      chances[i] = upTo(seconds, bin);
    }
    return chances;
  }

  private double upTo(double seconds) {
    return upTo(seconds, binOf(EDGES, seconds));
  }

  private double upTo(double seconds, int bin) {
    if (seconds <= 0 || seconds >= LONGEST) {
      return seconds <= 0 ? 0 : 1;
    }
    double part = (seconds - EDGES[bin]) / (EDGES[bin + 1] - EDGES[bin]);
    double mass = below[bin] + part * (below[bin + 1] - below[bin]);
    for (int i = 0; i < exact.length; i++) {
      mass += masses[i] * Math.max(0, Math.min(1, seconds - exact[i] + 0.5));
    }
    return mass;
  }

  /** Likewise the rising times, within two bounds, between which the density is constant. */
  double[] edges(double origin, int direction, double first, double last) {
    double[] times = new double[lengths.length];
    int count = 0;
    for (int i = direction > 0 ? 0 : times.length - 1; i >= 0 && i < times.length; i += direction) {
      double time = origin + direction * lengths[i];
      if (first <= time && time <= last) {
        times[count++] = time;
      }
    }
    return Arrays.copyOf(times, count);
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
