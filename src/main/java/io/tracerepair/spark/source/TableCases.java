package io.tracerepair.spark.source;

import com.google.gson.JsonObject;
import io.tracerepair.data.Type;
import io.tracerepair.format.table.LogLimits;
import io.tracerepair.format.value.TimeParser;
import io.tracerepair.log.CaseBuilder;
import io.tracerepair.log.LogColumn;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.UnreadableCell;
import io.tracerepair.log.names.ColumnFinder;
import io.tracerepair.log.text.LogFile;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Makes cases of rows that are sorted by case id. A row holds the log's own columns, then an
 * earlier output's origin, position and any changes, its file, block and number, and the id.
 */
final class TableCases implements Iterator<LoggedCase> {
  private final Iterator<Row> rows;
  private final LogLayout layout;
  private final FileCodes files;
  private final boolean numbered;
  private final boolean byTime;
  private final boolean failOnProblem;
  private final int own;
  private final int file;
  private final int number;
  private final int id;

  private @Nullable Row next;

  /** Whether the next rows are the rest of a case that is too large. */
  private boolean rest;

  TableCases(
      Iterator<Row> rows,
      LogLayout layout,
      FileCodes files,
      boolean numbered,
      boolean byTime,
      boolean failOnProblem) {
    this.byTime = byTime;
    this.rows = rows;
    this.layout = layout;
    this.files = files;
    this.numbered = numbered;
    this.failOnProblem = failOnProblem;
    this.own = layout.plan().sources().size();
    this.file = own + (layout.plan().changesSource() == ColumnFinder.NONE ? 2 : 3);
    this.number = file + 2;
    this.id = file + 3;
    this.next = rows.hasNext() ? rows.next() : null;
  }

  @Override
  public boolean hasNext() {
    return next != null;
  }

  @Override
  public LoggedCase next() {
    Row first = next;
    if (first == null) {
      throw new NoSuchElementException();
    }
    String caseId = first.getString(id);
    boolean caseless = caseId.isBlank();
    List<Row> same = new ArrayList<>();
    for (Row row = first;
        row != null
            && same.size() <= LogLimits.EVENTS_PER_CASE
            && (same.isEmpty() || (!caseless && row.getString(id).equals(caseId)));
        row = next) {
      same.add(row);

      next = rows.hasNext() ? rows.next() : null;
    }
    boolean counted = rest;
    boolean tooLarge = rest || same.size() > LogLimits.EVENTS_PER_CASE;
    rest = !caseless && next != null && next.getString(id).equals(caseId);
    same.sort(this::inputOrder);
    CaseBuilder builder = new CaseBuilder(layout, caseless ? null : caseId, failOnProblem);
    for (Row row : same) {
      if (caseless) {
        reject(builder, row, layout.column(layout.caseColumn()).name(), CaseBuilder.NO_CASE_ID);
      } else if (tooLarge) {
        reject(builder, row, null, CaseBuilder.TOO_LARGE);
      } else {
        add(builder, row);
      }
    }
    return counted ? builder.buildRest() : builder.build(byTime);
  }

  private int inputOrder(Row a, Row b) {
    int order = a.getString(file).compareTo(b.getString(file));
    for (int column = file + 1; order == 0 && column <= number; column++) {
      order = Long.compare(a.getLong(column), b.getLong(column));
    }
    return order;
  }

  private void add(CaseBuilder builder, Row row) {
    @Nullable Object[] cells = new Object[layout.width()];
    for (int i = 0; i < own; i++) {
      cells[i] = row.get(i);
    }
    if (layout.caseColumn() >= own) {
      cells[layout.caseColumn()] = row.getString(id);
    }
    Object logged = cells[layout.caseColumn()];
    if (logged instanceof String || logged instanceof BigDecimal) {
      builder.addSpelling(
          logged instanceof BigDecimal number ? number.toPlainString() : logged.toString());
    }
    boolean positioned = layout.plan().positionSource() != ColumnFinder.NONE;
    try {
      builder.addRow(
          cells,
          null,
          row.get(own),
          positioned ? row.get(own + 1) : null,
          file > own + 2 ? row.get(own + 2) : null);
    } catch (UnreadableCell e) {
      reject(builder, row, e.column(), String.valueOf(e.getMessage()));
    }
  }

  private void reject(CaseBuilder builder, Row row, @Nullable String column, String message) {
    JsonObject raw = new JsonObject();
    for (int i = 0; i < own; i++) {
      Object cell = row.get(i);
      if (cell != null) {
        raw.addProperty(layout.column(i).name(), shown(cell, layout.column(i)));
      }
    }
    String uri = files.path(row.getString(file));
    String name =
        uri.isEmpty()
            ? layout.plan().source()
            : LogFile.shown(URLDecoder.decode(uri.replace("+", "%2B"), StandardCharsets.UTF_8));
    builder.addProblem(
        name, numbered ? row.getLong(number) + 1 : null, column, raw.toString(), message);
  }

  private static String shown(Object cell, LogColumn column) {
    if (column.type().is(Type.DATE)) {
      return TimeParser.instant(column.timeCells().micros(cell)).toString();
    }
    return cell instanceof byte[] bytes
        ? Base64.getEncoder().encodeToString(bytes)
        : cell.toString();
  }
}
