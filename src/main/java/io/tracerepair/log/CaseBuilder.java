package io.tracerepair.log;

import static io.tracerepair.log.names.ColumnFinder.NONE;
import static java.util.Objects.requireNonNull;

import io.tracerepair.data.Domain;
import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.format.table.LogLimits;
import io.tracerepair.format.table.RawCell;
import io.tracerepair.format.value.NameIndex;
import io.tracerepair.format.value.Numbers;
import io.tracerepair.format.value.TimeParser;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Change;
import io.tracerepair.repair.Suspicion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the records of one case, in input order. */
public final class CaseBuilder {
  public static final String NO_CASE_ID = "the event has no case id";

  /** Why the records of a case that is past the limit are problems. */
  public static final String TOO_LARGE =
      "its case has "
          + LogLimits.past(LogLimits.EVENTS_PER_CASE, "events")
          + "; the id may be a placeholder, or --case-column wrong";

  private final LogLayout layout;
  private final ColumnPlan plan;
  private final @Nullable String id;
  private final boolean failOnProblem;
  private final @Nullable Object[] caseCells;
  private final List<EventOrder.SortableRow> entries = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Map<Variable, Value> inputs = new HashMap<>();
  private @Nullable String spelling;
  private boolean respelt;

  public CaseBuilder(LogLayout layout, @Nullable String id, boolean failOnProblem) {
    this.layout = layout;
    this.plan = layout.plan();
    this.id = id;
    this.failOnProblem = failOnProblem;
    this.caseCells = new Object[layout.width()];
  }

  /**
   * Notes how a record spells the id. The case keeps a spelling such as 17.0 if all agree on it.
   */
  public void addSpelling(String logged) {
    spelling = (spelling == null || spelling.equals(logged)) ? logged : id;
    respelt |= !logged.equals(id);
  }

  /** Takes the id and the case-level cells that the case does not have yet. */
  public void addCaseCells(@Nullable Object[] cells) throws UnreadableCell {
    for (int column : plan.caseLevelColumns) {
      if (caseCells[column] == null) {
        caseCells[column] = cells[column];
      }
    }
    for (int i = 0; i < plan.inputColumns.length; i++) {
      Value value = value(cells, plan.inputColumns[i], i);
      if (value != null) {
        inputs.putIfAbsent(variable(i), value);
      }
    }
  }

  /**
   * Adds an event, with the origin, position and changes that an earlier output gave it, if any.
   *
   * @param written the text of its time, where the cell is no longer that
   */
  public void addRow(
      @Nullable Object[] cells,
      @Nullable String written,
      @Nullable Object origin,
      @Nullable Object position,
      @Nullable Object changes)
      throws UnreadableCell {

    addCaseCells(cells);
    String text =
        (plan.timeColumn != NONE && cells[plan.timeColumn] instanceof String own) ? own : written;
    long time = LoggedRow.NO_TIME;
    try {
      time = time(cells);
    } catch (UnreadableCell e) {
      if (!layout.keepsUnreadableTimes()) {
        throw e;
      }
      text = text == null ? e.getMessage() : text;
    }
    LoggedRow row = new LoggedRow(cells, activity(cells), time, values(cells), origin(origin));
    if (changes != null) {
      row.setChanges(StoredChanges.parse(LogColumn.text(changes)));
    }
    if (text != null && layout.mendsTimes()) {
      keep(text, row, written != null);
    }
    EventOrder.OrderValue key =
        plan.orderColumn == NONE
            ? null
            : EventOrder.key(cells[plan.orderColumn], layout.column(plan.orderColumn));
    String place = position == null ? null : Numbers.plain(LogColumn.text(position), false);
    boolean placed = place != null && Numbers.isLong(place);
    entries.add(
        new EventOrder.SortableRow(
            row, key, placed ? Numbers.toLong(requireNonNull(place)) : EventOrder.NO_POSITION));
  }

  /** Text that its cell could not hold is a change from the start, so that it is never lost. */
  private void keep(String text, LoggedRow row, boolean typed) {
    boolean unreadable = row.time() == LoggedRow.NO_TIME && !TimeParser.isAbsent(text);
    if (unreadable || LogLayout.mayBeWholeHour(row.time())) {
      row.setWritten(text);
    }
    if (unreadable && typed) {
      Change why = new Suspicion(LoggedRow.UNREADABLE_TIME, 1.0, true).change();
      List<Change> all = new ArrayList<>(row.changes());
      all.add(why.of(plan.names.get(plan.timeColumn), text, null));
      row.setChanges(all);
    }
  }

  public void addProblem(
      String file, @Nullable Long line, @Nullable String column, String raw, String message) {

    Problem problem = new Problem(file, line, id, column, raw, message);
    if (failOnProblem) {
      throw new BadInputException(
          problem.sentence() + " (--on-bad-record keep sets such records aside)");
    }
    problems.add(problem);
  }

  /** The case, with its events ordered by time or, as in XES, left in file order. */
  public LoggedCase build(boolean byTime) {
    List<LoggedRow> rows = EventOrder.sorted(entries, plan.orderColumn != NONE, byTime);
    if (layout.listsChanges()) {
      StoredChanges.findPlaces(rows);
    }
    if (!respelt) {
      return new LoggedCase(id, caseCells, rows, inputs, problems);
    }
    if (caseCells[plan.caseColumn] instanceof String) {
      caseCells[plan.caseColumn] = spelling;
      rows.forEach(row -> row.set(plan.caseColumn, spelling));
    }
    return new LoggedCase(
        spelling, caseCells, rows, inputs, problems.stream().map(p -> p.ofCase(spelling)).toList());
  }

  /** Further problems of a case that was too large to be gathered, and is counted already. */
  public LoggedCase buildRest() {
    return new LoggedCase(null, caseCells, List.of(), Map.of(), problems);
  }

  private long time(@Nullable Object[] cells) throws UnreadableCell {
    if (plan.dateAndClock != null && cells[plan.timeColumn] == null) {
      long time = plan.dateAndClock.time(cells, layout);
      layout.putTime(cells, time);
      return time;
    }
    return plan.timeColumn == NONE
        ? LoggedRow.NO_TIME
        : layout.column(plan.timeColumn).time(cells[plan.timeColumn]);
  }

  private String activity(@Nullable Object[] cells) throws UnreadableCell {
    String activity = "";
    for (int column : plan.activityColumns) {
      Object cell = cells[column];
      String part = cell == null ? "" : LogColumn.text(cell);
      // A lifecycle alone names no activity.
      boolean alone = column == plan.lifecycleColumn && activity.isEmpty() && layout.infersBlanks();
      if (!RawCell.bare(part).isEmpty() && !alone) {
        activity = activity.isEmpty() ? part : RawCell.bare(activity) + "+" + RawCell.bare(part);
      }
    }
    EngineHistory history = plan.history;
    if (history != null && history.isOfType(cells, "multiInstanceBody")) {
      return EngineHistory.text(cells, history.element).replace(EngineHistory.BODY, "")
          + EngineHistory.BODY;
    }
    // Among an engine's records are those of its variables, messages and so on.
    boolean record = history != null && history.stated(cells).equals(Lifecycles.UNKNOWN);
    if (activity.isEmpty() && !layout.infersBlanks() && !record) {
      throw new UnreadableCell(
          plan.names.get(plan.activityColumns.get(0)), "the event has no activity");
    }
    return activity;
  }

  private Values values(@Nullable Object[] cells) throws UnreadableCell {
    Values values = Values.NONE;
    for (int i = 0; i < plan.eventColumns.length; i++) {
      Value value = value(cells, plan.eventColumns[i], i);
      // A row that disagrees with its case about an input carries its own value, so that it shows.
      Value stated = value == null ? value(cells, plan.inputColumns[i], i) : null;
      value = (stated == null || stated.equals(inputs.get(variable(i)))) ? value : stated;
      values = value == null ? values : values.with(variable(i), value);
    }
    return values;
  }

  private @Nullable Value value(@Nullable Object[] cells, int column, int variable)
      throws UnreadableCell {
    Object cell = column == NONE ? null : cells[column];
    return (cell == null || isUnlisted(cell, variable(variable).domain()))
        ? null
        : layout.column(column).value(cell, variable(variable), plan.cellTypes.get(variable));
  }

  private Variable variable(int index) {
    return plan.model.variables().get(index);
  }

  /** Whether a cell says that there is no value, in a word that is not among its variable's. */
  private static boolean isUnlisted(Object cell, Domain domain) {
    return domain instanceof Domain.Listed listed
        && cell instanceof String text
        && RawCell.isAbsent(text)
        && listed.values().stream()
            .noneMatch(value -> NameIndex.fold(value.toString()).equals(NameIndex.fold(text)));
  }

  private static LoggedRow.EarlierMark origin(@Nullable Object cell) {
    if ("labelled".equals(cell)) {
      return LoggedRow.EarlierMark.LABELLED;
    }
    if ("inserted".equals(cell)) {
      return LoggedRow.EarlierMark.INSERTED;
    }
    return "ignored".equals(cell) ? LoggedRow.EarlierMark.IGNORED : LoggedRow.EarlierMark.OBSERVED;
  }
}
