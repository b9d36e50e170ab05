package io.tracerepair.likelihood.duplicate;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A row that has the activity of an earlier row of its case, and nearly all of its cells.
 *
 * @param rank 1 for the first repeat of a row, 2 for a like repeat of that, and so on
 */
record Repeat(int row, Pattern pattern, int rank) {
  /** A copy may have a new id, a time of loading and the name of its file. */
  private static final int MOST_DIFFERENCES = 3;

  /** So many earlier rows of the activity are compared. */
  private static final int LOOK_BACK = 16;

  /** How long after the row, up to so many seconds. Faults and processes each have their pace. */
  enum Gap {
    NONE(0),
    S4(4),
    S8(8),
    S16(16),
    S32(32),
    S64(64),
    S128(128),
    S300(300),
    LONGER(Long.MAX_VALUE);

    final long seconds;

    Gap(long seconds) {
      this.seconds = seconds;
    }

    static Gap of(long micros) {
      for (Gap gap : values()) {
        if ((double) micros <= 1e6 * (double) gap.seconds) {
          return gap;
        }
      }
      return LONGER;
    }
  }

  /** How a repeat differs from its row: in time, and in the columns of these names. */
  record Pattern(Gap gap, List<String> columns) implements Serializable {
    /** The nearest first. */
    static final Comparator<Pattern> ORDER =
        Comparator.comparing((Pattern pattern) -> pattern.gap == Gap.LONGER)
            .thenComparingInt(pattern -> pattern.columns.size())
            .thenComparing(Pattern::gap);

    boolean isExact() {
      return gap == Gap.NONE && columns.isEmpty();
    }

    /** How far a copy is its row. */
    String inWords() {
      StringJoiner but = new StringJoiner(" and ", " but ", "").setEmptyValue("");
      if (gap != Gap.NONE) {
        but.add("the time");
      }
      columns.forEach(column -> but.add("'" + column + "'"));
      return "equal in every cell" + but;
    }
  }

  /** Those of a case, in order. Rows far apart, or without times, count only side by side. */
  static List<Repeat> among(List<LoggedRow> rows, LogLayout layout) {
    List<Repeat> repeats = new ArrayList<>();
    Map<String, Integer> last = new HashMap<>();
    int[] earlier = new int[rows.size()];
    @Nullable Repeat[] byRow = new Repeat[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      earlier[i] = Objects.requireNonNullElse(last.put(rows.get(i).activity(), i), -1);
      Repeat best = null;
      for (int j = earlier[i], seen = 0; j >= 0 && seen < LOOK_BACK; j = earlier[j], seen++) {
        long from = rows.get(j).time();
        long to = rows.get(i).time();
        boolean timed = from != LoggedRow.NO_TIME && to != LoggedRow.NO_TIME;
        Gap gap = timed ? Gap.of(Math.abs(to - from)) : from == to ? Gap.NONE : Gap.LONGER;
        if (j < i - 1 && (!timed || gap == Gap.LONGER)) {
          break;
        }
        List<String> columns = differences(rows.get(j), rows.get(i), layout);
        Pattern pattern = columns == null ? null : new Pattern(gap, columns);
        if (pattern != null && (best == null || Pattern.ORDER.compare(pattern, best.pattern) < 0)) {
          Repeat before = byRow[j];
          best =
              new Repeat(
                  i,
                  pattern,
                  before != null && before.pattern.equals(pattern) ? before.rank + 1 : 1);
        }
      }
      if (best != null) {
        repeats.add(best);
        byRow[i] = best;
      }
    }
    return repeats;
  }

  /**
   * Null if they are too many, or one row starts what the other completes, or they began at
   * different times.
   */
  private static @Nullable List<String> differences(LoggedRow a, LoggedRow b, LogLayout layout) {
    List<String> columns = new ArrayList<>();
    for (int column = 0; column < layout.width(); column++) {
      if (column != layout.timeColumn() && !Objects.deepEquals(a.cell(column), b.cell(column))) {
        if (column == layout.plan().lifecycleColumn() || columns.size() == MOST_DIFFERENCES) {
          return null;
        }
        columns.add(layout.column(column).name());
      }
    }
    // Another night's log may have its columns in another order.
    Collections.sort(columns);
    return columns.stream().anyMatch(Repeat::isStart) ? null : columns;
  }

  private static boolean isStart(String column) {
    return StringUtils.containsAnyIgnoreCase(column, "start", "begin");
  }

  /**
   * The second copy of a case that is there twice from end to end; none of any other. Columns that
   * differ must hold ids, or the pairs could be the starts and ends of steps.
   */
  static List<Repeat> ofDoubledCase(List<LoggedRow> rows, List<Repeat> repeats, LogLayout layout) {
    if (2 * repeats.size() < rows.size()
        || rows.stream().map(LoggedRow::activity).distinct().count() < 2) {
      return List.of();
    }
    return everyOther(repeats).stream()
        .collect(groupingBy(copy -> copy.pattern.columns, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .filter(copies -> 2 * copies.getValue().size() == rows.size())
        .filter(copies -> copies.getKey().isEmpty() || holdIds(copies.getKey(), rows, layout))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(List.of());
  }

  /** Of rows at one time, half: two like lines that were loaded twice are still two. */
  static List<Repeat> everyOther(List<Repeat> repeats) {
    return repeats.stream()
        .filter(one -> one.pattern.gap == Gap.NONE && one.rank % 2 == 1)
        .toList();
  }

  private static boolean holdIds(List<String> columns, List<LoggedRow> rows, LogLayout layout) {
    return columns.stream()
        .map(layout.names()::indexOf)
        .anyMatch(c -> rows.stream().map(row -> row.cell(c)).distinct().count() == rows.size());
  }
}
