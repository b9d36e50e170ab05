package io.tracerepair.likelihood.time;

import static io.tracerepair.log.LoggedRow.NO_TIME;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import java.io.Serializable;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How each entry of a lexicon is timed, and how far the order of the input is that of the times.
 * Counts merge in any order with the same result.
 */
public final class ClockCounts implements Serializable {
  /** What a row can show. */
  enum Mark {
    TIMED,
    UNTIMED,
    ON_THE_SECOND,
    ON_THE_MINUTE,
    AT_22,
    AT_23,
    AT_0,
    AT_1,
    AT_2,
    /** It comes in the input where no sorting by its faulty time would have put it. */
    UNSORTED_UNTIMED,
    UNSORTED_AT_0,
    /** It is later than the row before it, and comes after or before it in the input. */
    IN_ORDER,
    OUT_OF_ORDER
  }

  static final List<Mark> AROUND_MIDNIGHT = List.of(Mark.AT_22, Mark.AT_23, Mark.AT_1, Mark.AT_2);
  private static final Map<Integer, Mark> HOURS =
      Map.of(22, Mark.AT_22, 23, Mark.AT_23, 0, Mark.AT_0, 1, Mark.AT_1, 2, Mark.AT_2);

  final Map<Integer, Multiset<Mark>> byLabel = new HashMap<>();

  public void add(List<LoggedRow> rows, Lexicon lexicon, LogLayout layout) {
    Set<Integer> placeholders = Placeholders.among(rows).keySet();
    IntSummaryStatistics timed = null;
    LoggedRow last = null;
    for (int i = 0; i < rows.size(); i++) {
      LoggedRow row = rows.get(i);
      Multiset<Mark> marks = of(lexicon.number(row.activity()));
      if (row.time() == NO_TIME || placeholders.contains(i)) {
        timed = timed == null ? arrivals(rows, placeholders) : timed;
        marks.add(Mark.UNTIMED);
        marks.add(Mark.UNSORTED_UNTIMED, isAmong(row, timed) ? 1 : 0);
        continue;
      }
      marks.add(Mark.TIMED);
      marks.add(Mark.ON_THE_SECOND, row.time() % 1_000_000 == 0 ? 1 : 0);
      Mark hour = HOURS.get(layout.wholeHour(row));
      if (hour != null) {
        marks.add(hour);
      }
      if (hour == Mark.AT_0) {
        marks.add(Mark.UNSORTED_AT_0, isUnsorted(rows, i) ? 1 : 0);
        continue;
      }
      marks.add(Mark.ON_THE_MINUTE, row.time() % 60_000_000 == 0 ? 1 : 0);
      if (last != null && last.time() < row.time()) {
        marks.add(last.arrival() <= row.arrival() ? Mark.IN_ORDER : Mark.OUT_OF_ORDER);
      }
      last = row;
    }
  }

  private Multiset<Mark> of(int label) {
    return byLabel.computeIfAbsent(label, first -> EnumMultiset.create(Mark.class));
  }

  /** Those of the rows that have a time. */
  static IntSummaryStatistics arrivals(List<LoggedRow> rows, Set<Integer> placeholders) {
    return IntStream.range(0, rows.size())
        .filter(i -> rows.get(i).time() != NO_TIME && !placeholders.contains(i))
        .map(i -> rows.get(i).arrival())
        .summaryStatistics();
  }

  static boolean isAmong(LoggedRow row, IntSummaryStatistics arrivals) {
    return arrivals.getMin() < row.arrival() && row.arrival() < arrivals.getMax();
  }

  /** Whether the input has a row after a later one. */
  static boolean isUnsorted(List<LoggedRow> rows, int i) {
    LoggedRow row = rows.get(i);
    return (i + 1 < rows.size() && rows.get(i + 1).arrival() < row.arrival())
        || (i > 0 && rows.get(i - 1).time() > row.time());
  }

  public void merge(ClockCounts other) {
    other.byLabel.forEach((label, marks) -> of(label).addAll(marks));
  }
}
