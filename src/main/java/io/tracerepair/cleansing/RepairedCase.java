package io.tracerepair.cleansing;

import static java.util.Objects.requireNonNull;

import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Inferred;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A case of the log with all that became of it. Records that belong to no case come as an invalid
 * one without rows.
 *
 * @param rows the case in the repaired log
 */
public record RepairedCase(
    LogLayout layout, LoggedCase logged, CaseTrace read, Outcome outcome, List<RepairedRow> rows) {
  /** That of its outcome, but a case whose rows were mended is repaired. */
  public Status status() {
    Status status = outcome.status();
    boolean whole = status == Status.FITTING || status == Status.UNCHANGED;
    return (whole && isMended()) ? Status.REPAIRED : status;
  }

  /** Whether a row was changed or inserted for a fault. */
  public boolean isMended() {
    for (RepairedRow row : rows) {
      for (int i = 0; i < row.suspicions().size(); i++) {
        if (row.suspicions().get(i).applied()) {
          return true;
        }
      }
    }
    return false;
  }

  RepairedCase explainedBy(RepairedRow.Causes causes) {
    return inserted() == 0
        ? this
        : new RepairedCase(
            layout,
            logged,
            read,
            outcome,
            rows.stream().map(row -> row.explainedBy(causes)).toList());
  }

  /** How many rows of the log count as events. */
  public int observed() {
    return logged.rows().size() - ignored();
  }

  /** How many rows this job adds. */
  public int inserted() {
    return rows.size() - logged.rows().size();
  }

  public int ignored() {
    int ignored = 0;
    for (RepairedRow row : rows) {
      ignored += row.origin() == Origin.IGNORED ? 1 : 0;
    }
    return ignored;
  }

  /** How many events were inserted or set aside; more than any number if the case is no run. */
  int edits() {
    return outcome.reason() != null
        ? Integer.MAX_VALUE
        : inserted() + read.trace().events().size() - observed();
  }

  /** Whether the case is a run only without some events, by repeating them, or not at all. */
  boolean seemsMisordered() {
    return edits() > inserted()
        || rows.stream()
            .filter(row -> row.logged() == null)
            .anyMatch(
                row ->
                    read.trace().events().stream()
                        .anyMatch(event -> event.activity().equals(row.givenActivity())));
  }

  /**
   * A row's cells in the log's columns, followed by nulls up to the given length. Forced values
   * fill the cells that are empty.
   */
  public @Nullable Object[] cells(RepairedRow row, int length) {
    Firing firing = row.firing();
    String activity = row.givenActivity();
    @Nullable Object[] cells;
    if (row.logged() != null) {
      cells = row.logged().cells(length);
      if (activity != null) {
        layout.fillLabel(cells, activity);
      }
    } else {
      cells = logged.caseCells(length);
      layout.putLabel(cells, requireNonNull(activity));
      layout.putElement(cells, activity, firing, logged);
      layout.putTime(cells, requireNonNull(row.estimate()).time());
    }
    if (firing != null) {

      for (Inferred write : firing.inferred()) {
        if (Boolean.TRUE.equals(write.forced())) {
          layout.putValue(cells, write.variable(), write.value());
        }
      }
    }
    row.fills().forEach(fill -> cells[fill.column()] = fill.cell());
    return cells;
  }
}
