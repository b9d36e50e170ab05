package io.tracerepair.likelihood.process;

import io.tracerepair.repair.When;
import org.jspecify.annotations.Nullable;

/**
 * When an event happened, given the wait since one known time, the wait until another, and the
 * hours in which such events happen.
 */
final class Posterior {
  private static final double SECOND = 1e6;
  private static final double TAIL = 0.05;
  private static final double[] NONE = {};

  /** A known time in microseconds since 1970, and the wait between it and the event. */
  record Side(long time, Wait lag) {}

  private final Week week;
  private final long earliest;
  private final long latest;

  /** Seconds since 1970 between which the waits' density is constant, and the mass below each. */
  private final double[] edges;

  private final double[] below;

  /** The bounds are in order, and no wider than the sides. Without a side they are finite. */
  Posterior(@Nullable Side left, @Nullable Side right, Week week, long earliest, long latest) {
    this.week = week;
    this.earliest = earliest;
    this.latest = latest;
    double start = left == null ? 0 : seconds(left.time);
    // Events of one time still have a second to share.
    double end =
        right == null ? 0 : Math.max(seconds(right.time), left == null ? -1e18 : start + 1);
    double from = (left == null && right != null) ? end - Wait.LONGEST : seconds(earliest);
    double to = (right == null && left != null) ? start + Wait.LONGEST : seconds(latest);
    double first = Math.max(from, seconds(earliest));
    double last = Math.max(first + 1, Math.min(to, seconds(latest)));
    double[] since = left == null ? NONE : left.lag.edges(start, 1, first, last);
    double[] until = right == null ? NONE : right.lag.edges(end, -1, first, last);
    edges = merged(first, since, until, last);
    double[] waited = left == null ? NONE : left.lag.upTo(edges, start, 1);
    double[] ahead = right == null ? NONE : right.lag.upTo(edges, end, -1);
    below = new double[edges.length];
    for (int i = 1; i < edges.length; i++) {
      double a = edges[i - 1];
      double b = edges[i];
      double mass = isWide(a, b) ? week.busy(b) - week.busy(a) : b - a;
      if (mass > 0) {
        mass *= left == null ? 1 : Math.max(0, waited[i] - waited[i - 1]) / (b - a);
        mass *= right == null ? 1 : Math.max(0, ahead[i - 1] - ahead[i]) / (b - a);
      }
      below[i] = below[i - 1] + mass;
    }
  }

  /** In order, as the two lists are. */
  private static double[] merged(double first, double[] some, double[] more, double last) {
    double[] all = new double[some.length + more.length + 2];
    all[0] = first;
    for (int i = 0, j = 0; i + j < all.length - 2; ) {
      all[i + j + 1] =
          (j == more.length || (i < some.length && some[i] < more[j])) ? some[i++] : more[j++];
    }
    all[all.length - 1] = last;
    return all;
  }

  static double seconds(long micros) {
    return (double) micros / SECOND;
  }

  /** A short or exact wait is not for the calendar to judge: its other end has been already. */
  private static boolean isWide(double from, double to) {
    return to - from > Week.HOUR;
  }

  /** The likelihood of the sides and bounds: with two sides, a density for each second. */
  double evidence() {
    return below[below.length - 1];
  }

  /** The median, which makes the mean error least. */
  When when() {
    long median = Math.round(quantile(0.5));
    long time = within(median - Math.floorMod(median, week.grain));
    return new When(
        time,
        Math.min(time, within((long) Math.floor(quantile(TAIL)))),
        Math.max(time, within((long) Math.ceil(quantile(1 - TAIL)))));
  }

  private long within(long seconds) {
    return Math.max(earliest, Math.min(latest, seconds * (long) SECOND));
  }

  private double quantile(double share) {
    double mass = share * evidence();
    int i = 1;
    while (i < edges.length - 1 && below[i] < mass) {
      i++;
    }
    double a = edges[i - 1];
    double b = edges[i];
    double part = below[i] > below[i - 1] ? (mass - below[i - 1]) / (below[i] - below[i - 1]) : 0;
    return isWide(a, b)
        ? week.timeOf(week.busy(a) + part * (week.busy(b) - week.busy(a)))
        : a + part * (b - a);
  }
}
