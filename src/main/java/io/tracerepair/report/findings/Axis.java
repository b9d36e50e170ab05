package io.tracerepair.report.findings;

import java.util.List;
import java.util.stream.IntStream;

/** The bars of every chart over time: so many, of so many days each, from a day since 1970. */
record Axis(int first, int days, int bars) {
  private static final int MOST_BARS = 100;
  private static final int YEAR = 366;

  /**
   * For all rows of a log. Where they pause for over a year, and for longer than they last in all,
   * it covers only the fullest stretch, so that no placeholder or mistyped year can stretch it.
   */
  static Axis of(Series log) {
    int[] starts = log.starts();
    long pause = Math.max(YEAR, (long) starts.length * log.days());
    Axis best = new Axis(0, 1, 0);
    double most = 0;
    int from = 0;
    for (int next = 1; next <= starts.length; next++) {
      if (next == starts.length || starts[next] - starts[next - 1] > pause) {
        int last = starts[next - 1];
        double fullness =
            (double) log.within(starts[from], last - starts[from] + 1) * (next - from);
        if (fullness >= most) {
          most = fullness;
          best = covering(starts[from], last, log.days());
        }
        from = next;
      }
    }
    return best;
  }

  private static Axis covering(int first, int last, int days) {
    int bars = (last - first) / days + 1;
    return bars > MOST_BARS ? covering(first, last, 2 * days) : new Axis(first, days, bars);
  }

  /** Of some of the log's rows. */
  List<Long> counts(Series rows) {
    return IntStream.range(0, bars).mapToObj(bar -> rows.within(first + bar * days, days)).toList();
  }
}
