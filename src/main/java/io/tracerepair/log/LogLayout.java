package io.tracerepair.log;

import static io.tracerepair.log.names.ColumnFinder.NONE;
import static java.util.Objects.requireNonNull;

import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.format.value.NameIndex;
import io.tracerepair.format.value.TimeParser;
import io.tracerepair.net.Transition;
import io.tracerepair.net.diagram.DrawnStep;
import io.tracerepair.repair.Change;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.ReadingOptions;
import java.io.Serializable;
import java.sql.Timestamp;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns of a log, what each means, and how to write into them. */
public final class LogLayout implements Serializable {
  private static final Pattern WITH_OFFSET =
      Pattern.compile("[T ](\\d\\d):(\\d\\d)[:0.,]* ?(Z|[+-][\\d:]{2,5})\\s*$");

  private final ColumnPlan plan;
  private final List<LogColumn> columns;
  private final TimeParser times;
  private final TimeCells timeCells;
  private final Labels labels;
  private final boolean infersBlanks;
  private final boolean listsChanges;
  private final boolean mendsTimes;
  private final boolean keepsUnreadableTimes;
  private final @Nullable String standIn;

  /** For each label, the cells of the activity columns and then that of the lifecycle. */
  private final Map<String, @Nullable Object[]> spellings = new HashMap<>();

  /** Completes the log's own columns with those that the plan adds. */
  public LogLayout(
      ColumnPlan plan, List<LogColumn> own, TimeCells timeCells, ReadingOptions options) {
    this.plan = plan;
    this.times = TimeParser.of(options.notation());
    this.timeCells = timeCells;
    this.infersBlanks = options.blankActivity() == ReadingOptions.BlankActivity.INFER;
    this.listsChanges =
        !options.fixes().isEmpty()
            || options.fills()
            || !options.decisions().accepted().isEmpty()
            || !plan.model.given()
            || plan.changesSource != NONE;
    boolean asked = MeaningOptions.fixes(options.fixes(), plan.model.given()).contains(Fix.TIMES);
    this.mendsTimes = asked || options.decisions().mayAccept(Fix.TIMES);
    this.keepsUnreadableTimes =
        options.decisions().applies(LoggedRow.UNREADABLE_TIME, asked) && !options.failsOnProblem();
    this.labels = new Labels(plan.model, options);
    this.standIn = plan.standIn(labels.lifecycles());
    this.columns = new ArrayList<>(own);
    for (int column = own.size(); column < plan.names.size(); column++) {
      ColumnType type = ColumnType.of(requireNonNull(plan.wantedType(column)));
      columns.add(new LogColumn(plan.names.get(column), type, times, false, timeCells));
    }
    plan.model.labels().forEach(label -> spellings.put(label, spelling(label)));
  }

  /**
   * The log's own columns, then any that are joined of those, then one for each variable of the
   * model that it lacks.
   */
  public List<String> names() {
    return plan.names;
  }

  /** The number of columns. */
  public int width() {
    return columns.size();
  }

  public int caseColumn() {
    return plan.caseColumn;
  }

  /** The columns whose cells, joined by {@code +}, are the activity. */
  public List<Integer> activityColumns() {
    return plan.activityColumns;
  }

  /** Negative if the log has none. */
  public int timeColumn() {
    return plan.timeColumn;
  }

  /** Whether a column describes the whole case, as the case column does. */
  public boolean isCaseLevel(int column) {
    return Arrays.binarySearch(plan.caseLevelColumns, column) >= 0;
  }

  /** The variable's own column; for an input that only the case states, that case-level column. */
  public int columnOf(Variable variable) {
    int column = plan.eventColumns[variable.index()];
    return column == NONE ? plan.inputColumns[variable.index()] : column;
  }

  /** Whether the log came with a column for the variable. */
  public boolean logs(Variable variable) {
    return columnOf(variable) < plan.sources.size();
  }

  /** What was found out about the log, in sentences for the user. */
  public List<String> notes() {
    return List.copyOf(plan.notes);
  }

  /** What was assumed or left out, in sentences for the user. */
  public List<String> warnings() {
    return List.copyOf(plan.warnings);
  }

  /**
   * Writes a label of the model, or another activity of the log, into a new row as the log would
   * have it, lifecycle included.
   */
  public void putLabel(@Nullable Object[] cells, String label) {
    @Nullable Object[] known = spellings.get(label);
    @Nullable Object[] spelt = known == null ? spelling(label) : known;
    if (plan.lifecycleColumn != NONE) {
      cells[plan.lifecycleColumn] = spelt[spelt.length - 1];
    }
    for (int i = 0; i < spelt.length - 1; i++) {
      if (spelt[i] != null) {
        cells[plan.activityColumns.get(i)] = spelt[i];
      }
    }
  }

  /** Writes a label into the empty activity cells of a logged row. */
  public void fillLabel(@Nullable Object[] cells, String label) {
    Object lifecycle = plan.lifecycleColumn == NONE ? null : cells[plan.lifecycleColumn];
    putLabel(cells, label);
    if (lifecycle != null) {
      cells[plan.lifecycleColumn] = lifecycle;
    }
  }

  /** Writes an activity, as the log spells it, over that of a logged row. */
  void putActivity(@Nullable Object[] cells, String activity) {
    String[] texts = activity.split("\\+", plan.activityColumns.size());
    for (int i = 0; i < plan.activityColumns.size(); i++) {
      int column = plan.activityColumns.get(i);
      cells[column] = i < texts.length ? columns.get(column).spellText(texts[i]) : null;
    }
  }

  /** The model's labels, as the log would spell them. */
  public List<String> modelActivities() {
    return plan.model.labels().stream().map(labels::activity).toList();
  }

  /** One for each of the log's cells that differs, for the reason of a change of the row. */
  public List<Change> changes(@Nullable Object[] was, @Nullable Object[] now, Change why) {
    List<Change> changes = new ArrayList<>();
    for (int column = 0; column < Math.min(was.length, width()); column++) {
      Object before = was[column];
      Object after = now[column];
      if (!Objects.deepEquals(before, after)) {
        changes.add(why.of(plan.names.get(column), text(before), text(after)));
      }
    }
    return changes;
  }

  private @Nullable String text(@Nullable Object cell) {
    if (cell instanceof Timestamp time) {
      return TimeParser.instant(timeCells.micros(time)).toString();
    }
    return cell == null ? null : LogColumn.text(cell);
  }

  /** A cell as text, which is empty if the cell is blank. */
  public String content(@Nullable Object cell) {
    String text = (cell instanceof Double number && number.isNaN()) ? null : text(cell);
    return (text == null || text.isBlank()) ? "" : text;
  }

  /** The cell that has this {@link #content}; null if none can be made, as in a nested column. */
  public @Nullable Object cellOf(int column, String content) {
    LogColumn own = columns.get(column);
    long time = own.type().holdsTimes() ? times.parse(content) : LoggedRow.NO_TIME;
    Object cell = time == LoggedRow.NO_TIME ? own.spellText(content) : own.spellTime(time);
    return content(cell).equals(content) ? cell : null;
  }

  /** Whether the output has the table of changes, and each row its own in a last column. */
  public boolean listsChanges() {
    return listsChanges;
  }

  /**
   * Replaces the label in a new row by its element's id, if the case's rows give ids. In an
   * engine's history it also gets the element's name and type, its state, and what the case's rows
   * share.
   */
  public void putElement(
      @Nullable Object[] cells, String label, @Nullable Firing firing, LoggedCase logged) {
    if (!plan.model.elements().ofDiagram() && plan.history == null) {
      return;
    }
    Transition fired = firing == null ? null : firing.step().fired();
    DrawnStep element = plan.model.elements().task(label, fired).orElse(null);
    EngineHistory history = plan.history;
    if (element != null
        && plan.model.elements().areUsedIn(logged.rows().stream().map(LoggedRow::activity))) {
      putText(cells, plan.activityColumns.get(0), element.id());
    }
    if (history == null || logged.rows().isEmpty()) {
      return;
    }
    @Nullable Object[] like =
        logged.rows().stream()
            .filter(row -> history.stated(row.cells()).equals(Lifecycles.COMPLETE))
            .findFirst()
            .orElse(logged.rows().get(0))
            .cells();
    history.shared.stream()
        .filter(column -> plan.wantedType(column) == null)
        .forEach(column -> cells[column] = like[column]);
    putText(cells, history.state, history.dialect.inserted());
    if (element != null) {
      putText(cells, history.name, element.name());
      putText(cells, history.element, element.id());
      putText(cells, history.type, history.typeOf(element.id(), like));
    }
  }

  private void putText(@Nullable Object[] cells, int column, String text) {
    if (column != NONE && !text.isEmpty()) {
      cells[column] = columns.get(column).spellText(text);
    }
  }

  /** Whether the log is a workflow engine's history. */
  public boolean isHistory() {
    return plan.history != null;
  }

  /** Whether a row's time is when an engine left its element. */
  public boolean logsEnds() {
    return plan.history != null && plan.history.time == plan.timeColumn && plan.timeColumn != NONE;
  }

  /** When the engine entered the element of such a row; {@code NO_TIME} if it does not say. */
  public long startOf(LoggedRow row) {
    Object cell =
        (plan.history == null || plan.history.start == NONE) ? null : row.cell(plan.history.start);
    return cell == null ? LoggedRow.NO_TIME : columns.get(plan.timeColumn).timeIfAny(cell);
  }

  /** Writes a time into the time column, if there is one and the time is not {@code NO_TIME}. */
  public void putTime(@Nullable Object[] cells, long micros) {
    if (plan.timeColumn != NONE && micros != LoggedRow.NO_TIME) {
      cells[plan.timeColumn] = columns.get(plan.timeColumn).spellTime(micros);
    }
  }

  /** Takes the time from a row that is to be read again, and the date that it is joined of. */
  public void clearTime(@Nullable Object[] cells) {
    cells[plan.timeColumn] = null;
    if (plan.dateAndClock != null) {
      cells[plan.dateAndClock.date()] = null;
    }
  }

  /** Writes a value into its variable's column, if the cell is empty and can hold it exactly. */
  public void putValue(@Nullable Object[] cells, Variable variable, Value value) {
    int column = columnOf(variable);
    Object held = cells[column];
    if (held == null || (held instanceof Double number && number.isNaN()) || "".equals(held)) {
      Object cell =
          columns.get(column).spell(value, variable, plan.cellTypes.get(variable.index()));
      cells[column] = cell == null ? held : cell;
    }
  }

  /** A time as this session's rows hold a timestamp; null for {@code NO_TIME}. */
  public @Nullable Object timestamp(long micros) {
    return micros == LoggedRow.NO_TIME ? null : timeCells.timestamp(micros);
  }

  public ColumnPlan plan() {
    return plan;
  }

  public LogColumn column(int index) {
    return columns.get(index);
  }

  /** The zone of times that have no offset. */
  public ZoneId zone() {
    return times.zone();
  }

  /** Reads a time that the user gave in an option. */
  TimeParser times() {
    return times;
  }

  /** Whether a row without an activity is an event. */
  boolean infersBlanks() {
    return infersBlanks;
  }

  /** Whether neither their times nor the order column tell which of two rows came first. */
  public boolean areTied(LoggedRow a, LoggedRow b) {
    return a.time() != LoggedRow.NO_TIME
        && a.time() == b.time()
        && (plan.orderColumn == NONE
            || Objects.deepEquals(a.cell(plan.orderColumn), b.cell(plan.orderColumn)));
  }

  public boolean mendsTimes() {
    return mendsTimes;
  }

  /** Whether a record whose time cannot be read is a row without one, and no problem. */
  public boolean keepsUnreadableTimes() {
    return keepsUnreadableTimes;
  }

  /** Zones differ by quarters of an hour. */
  static boolean mayBeWholeHour(long time) {
    return time != LoggedRow.NO_TIME && time % TimeUnit.MINUTES.toMicros(15) == 0;
  }

  /**
   * The hour of the day that a row's time is exactly, else -1. That is as it was written, but a
   * time in UTC may have been converted from the log's zone.
   */
  public int wholeHour(LoggedRow row) {
    if (!mayBeWholeHour(row.time())) {
      return -1;
    }
    Matcher clock = WITH_OFFSET.matcher(Objects.requireNonNullElse(row.written(), ""));
    if (clock.find()
        && (row.time() % TimeUnit.DAYS.toMicros(1) == 0 || !clock.group(3).matches("Z|.[0:]+"))) {
      return clock.group(2).equals("00") ? Integer.parseInt(clock.group(1)) : -1;
    }
    LocalTime wall = LocalTime.ofInstant(TimeParser.instant(row.time()), zone());
    return wall.getMinute() == 0 ? wall.getHour() : -1;
  }

  /** What a row does: its label if it is an event, else its activity and lifecycle. */
  public String step(LoggedRow row) {
    Object cell = plan.lifecycleColumn == NONE ? null : row.cell(plan.lifecycleColumn);
    String lifecycle = cell == null ? "" : LogColumn.text(cell);
    String label = labels.label(row.activity(), lifecycle);
    return label == null ? row.activity() + "+" + lifecycle : label;
  }

  Labels labels() {
    return labels;
  }

  /** How far the rows of a case had come, by an engine's states or the lifecycle column. */
  Stages stages(List<LoggedRow> rows) {
    List<String> words = new ArrayList<>(rows.size());
    for (LoggedRow row : rows) {
      Object cell = plan.lifecycleColumn == NONE ? null : row.cell(plan.lifecycleColumn);
      words.add(cell == null ? "" : LogColumn.text(cell));
    }
    // A table's words are known only from its first rows.
    if (standIn != null && words.stream().allMatch(labels.lifecycles()::isPartial)) {
      words.replaceAll(word -> word.equals(standIn) ? "" : word);
    }
    return plan.history == null
        ? new Stages(words, false, false)
        : EngineRows.read(plan.history, rows).refinedBy(words);
  }

  /** The log's own word for {@code complete}, unless that differs only in letter case. */
  private String completion() {
    return plan.lifecycleWords.stream()
        .filter(word -> labels.lifecycles().standard(word).equals(Lifecycles.COMPLETE))
        .findFirst()
        .filter(word -> !NameIndex.fold(word).equals(Lifecycles.COMPLETE))
        .orElse(Objects.requireNonNullElse(standIn, Lifecycles.COMPLETE));
  }

  private @Nullable Object[] spelling(String label) {
    int parts = plan.activityColumns.size();
    @Nullable Object[] cells = new Object[parts + 1];
    String activity = labels.activity(label);
    if (plan.lifecycleColumn != NONE) {
      int plus = activity.lastIndexOf('+');
      String suffix = activity.substring(plus + 1);
      boolean named =
          plus > 0 && (labels.lifecycles().isKnown(suffix) || plan.labelsHoldLifecycles());
      cells[parts] = columns.get(plan.lifecycleColumn).spellText(named ? suffix : completion());
      if (named && !plan.activityColumns.contains(plan.lifecycleColumn)) {
        activity = activity.substring(0, plus);
      }
    }
    String[] texts = activity.split("\\+", parts);
    for (int i = 0; i < texts.length; i++) {
      cells[i] = columns.get(plan.activityColumns.get(i)).spellText(texts[i]);
    }
    return cells;
  }
}
