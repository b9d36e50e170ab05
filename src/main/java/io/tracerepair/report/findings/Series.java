package io.tracerepair.report.findings;

import io.tracerepair.log.LoggedRow;
import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Rows over time. A period is a power of two of days in UTC, the shortest for which not too many
 * have rows, so counts merge in any order with the same result. Days count from 1970.
 */
final class Series implements Serializable {
  private static final int MOST_PERIODS = 200;
  private static final long DAY = TimeUnit.DAYS.toMicros(1);

  /** The first day of each period that has rows, in order. */
  private int[] starts = {};

  private long[] counts = {};
  private int days = 1;
  private long total;

  void add(long time) {
    total++;
    if (time != LoggedRow.NO_TIME) {
      add((int) Math.floorDiv(time, DAY), 1);
    }
  }

  /** Takes in other rows, and returns this. */
  Series merge(Series other) {
    total += other.total;
    coarsen(other.days);
    for (int i = 0; i < other.starts.length; i++) {
      add(other.starts[i], other.counts[i]);
    }
    return this;
  }

  private void add(int day, long rows) {
    int start = day & -days;
    int at = Arrays.binarySearch(starts, start);
    if (at < 0) {
      at = -at - 1;
      starts = Arrays.copyOf(starts, starts.length + 1);
      counts = Arrays.copyOf(counts, starts.length);
      System.arraycopy(starts, at, starts, at + 1, starts.length - at - 1);
      System.arraycopy(counts, at, counts, at + 1, counts.length - at - 1);
      starts[at] = start;
      counts[at] = 0;
    }
    counts[at] += rows;
    if (starts.length > MOST_PERIODS) {
      coarsen(2 * days);
    }
  }

  private void coarsen(int least) {
    if (days < least) {
      int[] finer = starts;
      long[] rows = counts;
      starts = new int[0];
      counts = new long[0];
      days = least;
      for (int i = 0; i < finer.length; i++) {
        add(finer[i], rows[i]);
      }
    }
  }

  int[] starts() {
    return starts.clone();
  }

  int days() {
    return days;
  }

  /** Also those that have no time. */
  long total() {
    return total;
  }

  /** The rows of the periods that start within so many days. */
  long within(int first, int length) {
    long sum = 0;
    for (int i = 0; i < starts.length; i++) {
      sum += (starts[i] >= first && starts[i] < first + length) ? counts[i] : 0;
    }
    return sum;
  }
}
