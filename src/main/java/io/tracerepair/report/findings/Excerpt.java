package io.tracerepair.report.findings;

import static java.util.Objects.requireNonNullElse;

import io.tracerepair.cleansing.Blanks;
import io.tracerepair.cleansing.Origin;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.log.LogColumn;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Change;
import io.tracerepair.repair.Fix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A few rows of a case around one with a fault, as they were logged and as they are written. The
 * two lists are equally long, and have null where a row was missing or is set aside.
 *
 * @param beforeIndex that of the row with the fault, which may have moved to {@code afterIndex}
 */
public record Excerpt(
    String caseId,
    List<@Nullable Cell> before,
    List<@Nullable Cell> after,
    int beforeIndex,
    int afterIndex)
    implements Serializable {
  private static final int ROWS = 5;

  /** A row. Its time is in ISO 8601 unless it was unreadable, and its values are those filled. */
  public record Cell(String activity, @Nullable String time, String values)
      implements Serializable {}

  /** Around the row with this index. Text from the log is clipped. */
  public static Excerpt of(RepairedCase repaired, int at, UnaryOperator<String> clip) {
    int size = repaired.rows().size();
    int from = Math.max(0, Math.min(at - ROWS / 2, size - ROWS));
    List<RepairedRow> rows = repaired.rows().subList(from, Math.min(size, from + ROWS));
    Iterator<LoggedRow> inLoggedOrder =
        rows.stream()
            .map(RepairedRow::logged)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingInt(LoggedRow::place))
            .iterator();
    List<@Nullable Cell> before = new ArrayList<>();
    List<@Nullable Cell> after = new ArrayList<>();
    int was = at - from;
    for (RepairedRow row : rows) {
      LoggedRow logged = row.logged();
      LoggedRow there = logged == null ? null : inLoggedOrder.next();
      if (there != null && there.equals(repaired.rows().get(at).logged())) {
        was = before.size();
      }
      before.add(there == null ? null : asLogged(there, clip));
      boolean aside =
          row.origin() == Origin.IGNORED
              && (row.event() >= 0 || (logged != null && logged.isSetAside()));
      after.add(aside ? null : asWritten(row, clip));
    }
    return new Excerpt(repaired.logged().id(), before, after, was, at - from);
  }

  private static Cell asLogged(LoggedRow row, UnaryOperator<String> clip) {
    String time = ExampleRows.time(row.statedTime());
    String unreadable = row.hasUnreadableTime() ? was(row, Fix.TIMES) : null;
    return new Cell(
        clip.apply(requireNonNullElse(was(row, Fix.LABELS), row.activity())),
        unreadable == null ? time : clip.apply(unreadable),
        "");
  }

  private static @Nullable String was(LoggedRow row, Fix kind) {
    for (Change change : row.changes()) {
      if (change.kind() == kind && change.column() != null) {
        return change.was();
      }
    }
    return null;
  }

  private static Cell asWritten(RepairedRow row, UnaryOperator<String> clip) {
    LoggedRow logged = row.logged();
    String activity =
        requireNonNullElse(row.givenActivity(), logged == null ? "" : logged.activity());
    List<String> values = row.fills().stream().map(Blanks.Fill::cell).map(LogColumn::text).toList();
    return new Cell(
        clip.apply(activity),
        ExampleRows.time(
            (logged == null || logged.estimate() != null) ? row.time() : logged.statedTime()),
        clip.apply(String.join(", ", values)));
  }
}
