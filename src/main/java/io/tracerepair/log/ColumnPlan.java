package io.tracerepair.log;

import static io.tracerepair.log.names.ColumnFinder.NONE;
import static java.util.stream.Collectors.joining;

import io.tracerepair.data.Type;
import io.tracerepair.data.Variable;
import io.tracerepair.format.model.values.Forms;
import io.tracerepair.format.table.ColumnHeading;
import io.tracerepair.format.value.NameIndex;
import io.tracerepair.log.names.ColumnFinder;
import io.tracerepair.log.names.ColumnNames;
import io.tracerepair.log.names.ModelNames;
import io.tracerepair.repair.options.ReadingOptions.NamedColumns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each column of a log is for, as far as the names tell. The log's own columns come first,
 * then one for a case id and one for a time that are joined of several, then one for each variable
 * that it lacks. Those of an earlier repair are left out.
 */
public final class ColumnPlan implements Serializable {

  final String source;
  final ModelNames model;

  final List<String> names;

  final List<Integer> sources;

  final int originSource;

  final int positionSource;
  final int changesSource;
  final int caseColumn;
  final List<Integer> caseParts;
  final List<Integer> activityColumns;
  final int timeColumn;
  final @Nullable DateAndClock dateAndClock;
  final int orderColumn;
  final int lifecycleColumn;
  final @Nullable EngineHistory history;
  final List<String> lifecycleWords;
  final int[] caseLevelColumns;

  /** By variable: the column of its events' values, and that of its case's. */
  final int[] eventColumns;

  final int[] inputColumns;

  /** By variable: what its cells are read as. */
  final List<Type> cellTypes = new ArrayList<>();

  boolean rowsHaveOrder;
  boolean restsOnGuess;
  boolean daysMayBeMonths;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /**
   * Finds the columns among those of a source.
   *
   * @param values the first different values of a column, by its place in the source
   */
  public ColumnPlan(
      String source,
      List<String> given,
      ModelNames model,
      NamedColumns chosen,
      List<String> variableMap,
      IntFunction<List<String>> values) {

    this.source = source;
    this.model = model;
    originSource = given.indexOf(ColumnNames.ORIGIN);
    positionSource = originSource == NONE ? NONE : given.indexOf(ColumnNames.POSITION);
    changesSource = originSource == NONE ? NONE : given.indexOf(ColumnNames.CHANGES);
    sources =
        IntStream.range(0, given.size())
            .filter(i -> originSource == NONE || !ColumnNames.OF_OUTPUT.contains(given.get(i)))
            .boxed()
            .toList();
    List<String> own = sources.stream().map(given::get).toList();
    IntFunction<List<String>> ownValues = column -> values.apply(sources.get(column));
    history = EngineHistory.among(own, model, ownValues);
    boolean byId = model.elements().ofDiagram() || !model.given();
    NamedColumns named = history == null ? chosen : history.completing(chosen, own, byId);
    ColumnFinder finder = new ColumnFinder(source, own, named);
    caseParts = finder.caseColumns();
    List<String> joined = new ArrayList<>();
    caseColumn = columnOf(caseParts, finder, joined);
    activityColumns = finder.activityColumns();
    orderColumn = finder.orderColumn();
    // Rows that an engine wrote in one millisecond come from its API in no order.
    rowsHaveOrder = history == null || orderColumn != NONE;
    int lifecycle = finder.lifecycleColumn();
    lifecycleColumn = (history != null && lifecycle == history.state) ? NONE : lifecycle;
    lifecycleWords = lifecycleColumn == NONE ? List.of() : ownValues.apply(lifecycleColumn);
    VariableColumns variables = new VariableColumns(finder, own, model, variableMap);
    eventColumns = variables.ofEvent;
    inputColumns = variables.ofCase;
    for (Variable variable : model.variables()) {
      int column = Math.max(eventColumns[variable.index()], inputColumns[variable.index()]);
      cellTypes.add(
          Forms.cellType(
              variable, () -> column == NONE ? List.of() : values.apply(sources.get(column))));
    }
    warnings.addAll(variables.warnings);
    List<Integer> times = findTime(own, named);
    if (named.time() == null && times.size() == 1) {
      times = DateAndClock.withClock(times.get(0), own, finder, ownValues);
    }
    dateAndClock = DateAndClock.among(times, own, finder, ownValues);
    timeColumn =
        columnOf(
            dateAndClock == null ? times : List.of(dateAndClock.date(), dateAndClock.clock()),
            finder,
            joined);
    if (activityColumns.contains(caseColumn)
        || timeColumn == caseColumn
        || activityColumns.contains(timeColumn)) {
      throw finder.refusal("the case, the activity and the time each need a column of their own");
    }
    caseLevelColumns =
        IntStream.range(0, own.size() + joined.size())
            .filter(
                i ->
                    i == caseColumn
                        || caseParts.contains(i)
                        || (!hasRole(i) && VariableColumns.isCaseLevel(own.get(i))))
            .toArray();
    names = nameColumns(own, joined);
    describe();
  }

  /** What messages call the log. */
  public String source() {
    return source;
  }

  public ModelNames model() {
    return model;
  }

  /** The names in the output. */
  public List<String> names() {
    return names;
  }

  /** For each of the log's own columns, its place in the source. */
  public List<Integer> sources() {
    return sources;
  }

  /** The place in the source of an earlier repair's origin. */
  public int originSource() {
    return originSource;
  }

  /** The same for its position. */
  public int positionSource() {
    return positionSource;
  }

  /** The same for its changes. */
  public int changesSource() {
    return changesSource;
  }

  public int caseColumn() {
    return caseColumn;
  }

  public List<Integer> activityColumns() {
    return activityColumns;
  }

  public int timeColumn() {
    return timeColumn;
  }

  public int orderColumn() {
    return orderColumn;
  }

  public int lifecycleColumn() {
    return lifecycleColumn;
  }

  /** Whether the order of the input says anything. */
  public boolean rowsHaveOrder() {
    return rowsHaveOrder;
  }

  /** Notes that the source is a table, in which the order of rows means nothing. */
  public void markUnordered() {
    rowsHaveOrder = false;
  }

  /** Adds a sentence for the user on what was assumed or left out. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** The same for an assumption that can make events seem lost, so that none is certain. */
  void warnOfGuess(String warning) {
    warn(warning + " Until then, no inserted event is certain.");
    restsOnGuess = true;
  }

  /** The same for a column in whose dates day and month may have changed places. */
  public void warnOfSwappedDates(int column, String warning) {
    boolean decides = column == orderColumn || variableIn(column) != null;
    warn(warning + (decides ? " No inserted event is certain." : ""));
    restsOnGuess |= decides;
    daysMayBeMonths |= column == (dateAndClock == null ? timeColumn : dateAndClock.date());
  }

  /** Whether the time column counts milliseconds, as an engine's may. */
  public boolean countsMillis() {
    return history != null && history.millis && history.time == timeColumn;
  }

  /** The variable that a column holds, if any. */
  @Nullable Variable variableIn(int column) {
    return model.variables().stream()
        .filter(v -> eventColumns[v.index()] == column || inputColumns[v.index()] == column)
        .findFirst()
        .orElse(null);
  }

  /** What a column's values must be read as, if anything but text. */
  public @Nullable Type wantedType(int column) {
    if (column == timeColumn) {
      return Type.DATE;
    }
    Variable variable = variableIn(column);
    return hasRole(column)
        ? Type.STRING
        : variable == null ? null : cellTypes.get(variable.index());
  }

  /** The columns of the case id, if it is joined of several; else its own. */
  public List<Integer> caseParts() {
    return caseParts;
  }

  /** Whether one of the log's own columns has no part: no id, activity, time, order or variable. */
  public boolean isAttribute(int column) {
    return wantedType(column) == null && column != lifecycleColumn && !mayHoldTimes(column);
  }

  /** Whether a column's text may be read as times although it is not stored so. */
  public boolean mayHoldTimes(int column) {
    return column == orderColumn || (dateAndClock != null && column == dateAndClock.date());
  }

  /**
   * Whether labels are an activity and a lifecycle that is not standard, as a classifier joins
   * them.
   */
  boolean labelsHoldLifecycles() {
    Lifecycles usual = new Lifecycles(List.of());
    return lifecycleWords.stream()
        .filter(word -> !usual.isKnown(word))
        .map(word -> "+" + NameIndex.fold(word))
        .anyMatch(
            suffix ->
                model.labels().stream().anyMatch(label -> NameIndex.fold(label).endsWith(suffix)));
  }

  /** The lifecycle word that counts as {@code complete}, since neither log nor model has that. */
  @Nullable String standIn(Lifecycles lifecycles) {
    boolean labelled =
        activityColumns.contains(lifecycleColumn)
            || model.labels().stream().anyMatch(label -> label.contains("+"));
    return labelled ? null : lifecycles.standIn(lifecycleWords);
  }

  /** The one column, or for several a new one, whose name is added to {@code joined}. */
  private int columnOf(List<Integer> parts, ColumnFinder finder, List<String> joined) {
    if (parts.size() < 2) {
      return parts.isEmpty() ? NONE : parts.get(0);
    }
    joined.add(finder.joinedName(parts));
    return sources.size() + joined.size() - 1;
  }

  private boolean hasRole(int column) {
    return caseParts.contains(column)
        || column == caseColumn
        || column == timeColumn
        || activityColumns.contains(column);
  }

  /** A variable that happens to be called "time" or "date" is not taken for the event's time. */
  private List<Integer> findTime(List<String> own, NamedColumns named) {
    List<String> candidates = new ArrayList<>(own);
    for (int column = 0; column < own.size(); column++) {
      Variable variable = variableIn(column);
      boolean standard = own.get(column).equals(ColumnHeading.TIME.name());
      if (variable != null && variable.type() != Type.DATE && !standard && named.time() == null) {
        candidates.set(column, own.get(column) + " (a variable)");
      }
    }
    return new ColumnFinder(source, candidates, named).timeColumns();
  }

  /** Where names clash, a column that has a meaning keeps its own. */
  private List<String> nameColumns(List<String> own, List<String> joined) {
    ColumnNames free = new ColumnNames(own);
    List<String> written = new ArrayList<>(own);
    IntStream.range(0, own.size())
        .boxed()
        .sorted(Comparator.comparing(column -> wantedType(column) == null))
        .forEachOrdered(column -> written.set(column, free.claim(own.get(column))));
    for (int column = 0; column < own.size(); column++) {
      if (!written.get(column).equals(own.get(column))) {
        warnings.add(
            "The name of column '%s' is taken, so it is written as '%s'."
                .formatted(own.get(column), written.get(column)));
      }
    }
    joined.forEach(name -> written.add(free.claim(name)));
    for (Variable variable : model.variables()) {
      if (eventColumns[variable.index()] == NONE && inputColumns[variable.index()] == NONE) {
        eventColumns[variable.index()] = written.size();
        written.add(free.claim(variable.name()));
      }
    }
    return List.copyOf(written);
  }

  private void describe() {
    String activity = activityColumns.stream().map(names::get).collect(joining("' + '"));
    String time = timeColumn == NONE ? "no time" : "time '" + names.get(timeColumn) + "'";
    notes.add(
        "Columns: case '%s', activity '%s', %s.".formatted(names.get(caseColumn), activity, time));
    if (history != null && history.state != NONE) {
      notes.add(
          "The log is a %s history: only rows that completed are events."
              .formatted(history.dialect.engine()));
    } else if (history != null && lifecycleColumn == NONE) {
      warnOfGuess(
          "The history has no column ACT_INST_STATE_, canceled, DELETE_REASON_ or state, so a cancelled task may count as completed; export that column too.");
    }
    if (history != null && history.mixed) {
      notes.add(
          "Column '%s' names other processes beside '%s'. Their cases stay unchanged; --where leaves them out."
              .formatted(names.get(history.process), history.outline.process()));
    }
    if (originSource != NONE) {
      notes.add("The log is an earlier output: its inserted and ignored rows keep their mark.");
    }
  }
}
