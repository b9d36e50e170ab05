package io.tracerepair.likelihood.time;

import static io.tracerepair.log.LoggedRow.NO_TIME;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.time.ClockCounts.Mark;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which rows have a faulty time, by how the log times their activities. */
public final class TimeFaults implements Serializable {
  /**
   * That a row's time is not the true one.
   *
   * @param onItsDay whether the date is right
   * @param odds how much likelier its place in the input is than any other
   */
  public record Doubt(Fault fault, double probability, boolean onItsDay, double odds) {}

  private static final Fault BLANK =
      new Fault(Fix.TIMES, "blank", "", "Some rows have no time, though their activity has one.");
  private static final Fault DATE_ONLY =
      new Fault(
          Fix.TIMES,
          "date-only",
          "",
          "Some rows have only a date, though their activity usually has a time of day.");

  /** An activity with so many rows, none of which has a time, never has one. */
  private static final int NEVER = 5;

  /** The odds of the input's place, where the input may have been sorted by the faulty times. */
  private static final double SORTED_ODDS = 3;

  private final Lexicon lexicon;
  private final Set<Integer> untimed = new HashSet<>();

  /** By label, the chance that a midnight is a date alone. */
  private final Map<Integer, Double> dateOnly = new HashMap<>();

  private final double odds;
  private final boolean ordered;
  private final boolean sortedUntimed;
  private final boolean sortedDates;

  public TimeFaults(ClockCounts counts, Lexicon lexicon) {
    this.lexicon = lexicon;
    Multiset<Mark> all = EnumMultiset.create(Mark.class);
    Multiset<Mark> clocked = EnumMultiset.create(Mark.class);
    counts.byLabel.forEach(
        (label, marks) -> {
          if (!marks.contains(Mark.TIMED) && marks.count(Mark.UNTIMED) >= NEVER) {
            untimed.add(label);
            return;
          }
          all.addAll(marks);
          if (2L * marks.count(Mark.AT_0) < marks.count(Mark.TIMED)) {
            clocked.addAll(marks);
          }
        });
    boolean common = exceedsChance(clocked);
    counts.byLabel.forEach(
        (label, marks) -> {
          int midnights = marks.count(Mark.AT_0);
          if (midnights > byChance(marks)
              && 2L * midnights < marks.count(Mark.TIMED)
              && (common || exceedsChance(marks, counts.byLabel.size()))) {
            dateOnly.put(label, 1 - byChance(marks) / midnights);
          }
        });
    // A place is right if the input has both its neighbours in order.
    double order = (all.count(Mark.IN_ORDER) + 1.0) / (all.count(Mark.OUT_OF_ORDER) + 1.0);
    odds = Math.max(1, order * order);
    ordered = all.count(Mark.IN_ORDER) >= 2L * all.count(Mark.OUT_OF_ORDER);
    sortedUntimed = 10L * all.count(Mark.UNSORTED_UNTIMED) < all.count(Mark.UNTIMED);
    sortedDates = 10L * clocked.count(Mark.UNSORTED_AT_0) < clocked.count(Mark.AT_0);
  }

  /** How many rows would be at midnight anyway: a batch that follows summer time is beside it. */
  private static double byChance(Multiset<Mark> marks) {
    double even =
        marks.count(Mark.ON_THE_MINUTE) / 1440.0 + marks.count(Mark.ON_THE_SECOND) / 86_400.0;
    return Math.max(
        even, ClockCounts.AROUND_MIDNIGHT.stream().mapToInt(marks::count).max().orElseThrow());
  }

  private static boolean exceedsChance(Multiset<Mark> marks) {
    return exceedsChance(marks, 1);
  }

  /** By Chernoff's bound on the tail of a Poisson count, in any of so many trials. */
  private static boolean exceedsChance(Multiset<Mark> marks, int trials) {
    double seen = marks.count(Mark.AT_0);
    double expected = byChance(marks);
    return seen > 2 * expected
        && seen - expected + seen * Math.log(expected / seen) < Math.log(0.05 / trials);
  }

  /** Whether the input's rows mostly come as their times do. */
  public boolean isOrdered() {
    return ordered;
  }

  /** By the index of the row. */
  public Map<Integer, Doubt> among(List<LoggedRow> rows, LogLayout layout) {
    Map<Integer, Fault> placeholders = Placeholders.among(rows);
    IntSummaryStatistics timed = null;
    Map<Integer, Doubt> doubts = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      LoggedRow row = rows.get(i);
      Fault none = row.time() == NO_TIME ? ofUntimed(row, layout) : placeholders.get(i);
      if (none != null) {
        timed = timed == null ? ClockCounts.arrivals(rows, placeholders.keySet()) : timed;
        boolean sorted = sortedUntimed && !ClockCounts.isAmong(row, timed);
        doubts.put(i, new Doubt(none, 1, false, odds(sorted)));
      } else if (!dateOnly.isEmpty() && layout.wholeHour(row) == 0 && !row.isEstimated()) {
        Double chance = dateOnly.get(lexicon.number(row.activity()));
        if (chance != null) {
          boolean sorted = sortedDates && !ClockCounts.isUnsorted(rows, i);
          doubts.put(i, new Doubt(DATE_ONLY, chance, true, odds(sorted)));
        }
      }
    }
    return doubts;
  }

  private double odds(boolean sorted) {
    return sorted ? Math.min(odds, SORTED_ODDS) : odds;
  }

  /** In an engine's history, a row without a time has not ended yet. */
  private @Nullable Fault ofUntimed(LoggedRow row, LogLayout layout) {
    if (row.hasUnreadableTime()) {
      return LoggedRow.UNREADABLE_TIME;
    }
    boolean meant =
        layout.isHistory()
            || row.origin() == LoggedRow.EarlierMark.INSERTED
            || untimed.contains(lexicon.number(row.activity()));
    return meant ? null : BLANK;
  }
}
