package io.tracerepair.log;

import io.tracerepair.data.Values;
import io.tracerepair.format.value.TimeParser;
import io.tracerepair.repair.Change;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Suspicion;
import io.tracerepair.repair.When;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An event as the log has it. */
public final class LoggedRow implements Serializable {
  /** The time of a row that has none. */
  public static final long NO_TIME = TimeParser.NONE;

  /** What an earlier output or the mending said of a row; else {@code OBSERVED}. */
  public enum EarlierMark {
    OBSERVED,
    INSERTED,
    LABELLED,
    IGNORED
  }

  /** The time that a row was mended to, and the bounds that its logged date sets. */
  public record Estimate(When when, long earliest, long latest) implements Serializable {}

  public static final Fault UNREADABLE_TIME =
      new Fault(
          Fix.TIMES,
          "unreadable",
          "",
          "Some times cannot be read. If they have a form of their own, --time-format gives it.");

  private final @Nullable Object[] cells;
  private final String activity;
  private long time;
  private final Values values;
  private final EarlierMark origin;
  private List<Suspicion> suspicions = List.of();
  private List<Change> changes = List.of();
  private int place;
  private int arrival;
  private long stated;
  private @Nullable String written;
  private @Nullable Estimate estimate;

  LoggedRow(
      @Nullable Object[] cells, String activity, long time, Values values, EarlierMark origin) {
    this.cells = cells;
    this.activity = activity;
    this.time = time;
    this.stated = time;
    this.values = values;
    this.origin = origin;
  }

  /** The cell in a column of {@link LogLayout#names()}. */
  public @Nullable Object cell(int column) {
    return cells[column];
  }

  /** A copy of the cells, followed by nulls up to the given length. */
  public @Nullable Object[] cells(int length) {
    return Arrays.copyOf(cells, length);
  }

  /** The activity as the log spells it; empty if it was lost. */
  public String activity() {
    return activity;
  }

  /** In microseconds since 1970, or {@link #NO_TIME}. */
  public long time() {
    return time;
  }

  /** The time that the log gave it, even if that is a placeholder or was mended. */
  public long statedTime() {
    return stated;
  }

  /** Whether the log has something for its time that is none. */
  public boolean hasUnreadableTime() {
    return stated == NO_TIME && written != null;
  }

  /** Null unless this job mended its time. */
  public @Nullable Estimate estimate() {
    return estimate;
  }

  /** Whether its time is an estimate, of this job or an earlier one. */
  public boolean isEstimated() {
    for (Change change : changes) {
      if (change.kind() == Fix.TIMES && change.column() != null) {
        return true;
      }
    }
    return origin == EarlierMark.INSERTED;
  }

  /** Its rank among the case's rows in the input, before they were sorted by time. */
  public int arrival() {
    return arrival;
  }

  public boolean isSetAside() {
    return origin == EarlierMark.IGNORED;
  }

  public EarlierMark origin() {
    return origin;
  }

  /** The cells themselves, to be read only. */
  @Nullable Object[] cells() {
    return cells;
  }

  /** Whether no job has inserted it or set it aside. */
  public boolean isAsLogged() {
    return origin == EarlierMark.OBSERVED || origin == EarlierMark.LABELLED;
  }

  /** The faults that this job sees in it. */
  public List<Suspicion> suspicions() {
    return suspicions;
  }

  /**
   * From 1, among the case's rows before any job changed them. It is 0 if a job inserted the row,
   * or if no changes are listed.
   */
  public int place() {
    return place;
  }

  /** What earlier jobs and the mending did to it, in order. */
  public List<Change> changes() {
    return changes;
  }

  /** With another activity, if the suspicion is applied. */
  public LoggedRow renamed(String name, Suspicion why, LogLayout layout) {
    if (!why.applied()) {
      return mended(cells, activity, origin, why, List.of());
    }
    @Nullable Object[] now = cells.clone();
    layout.putActivity(now, name);
    return mended(now, name, origin, why, layout.changes(cells, now, why.change()));
  }

  /** No longer an event, if the suspicion is applied. */
  public LoggedRow setAside(Suspicion why) {
    return why.applied()
        ? mended(
            cells,
            activity,
            EarlierMark.IGNORED,
            why,
            List.of(why.change().of(null, null, Change.IGNORED)))
        : mended(cells, activity, origin, why, List.of());
  }

  /** With one more suspicion, and nothing changed for it. */
  public LoggedRow noted(Suspicion why) {
    return mended(cells, activity, origin, why, List.of());
  }

  /** With no time to count on, whatever its cell says. */
  public LoggedRow untimed() {
    LoggedRow row = copy(cells, activity, origin, List.of());
    row.time = NO_TIME;
    return row;
  }

  /** With another time, for a suspicion that is noted. */
  public LoggedRow retimed(Estimate other, Suspicion why, LogLayout layout) {
    @Nullable Object[] now = cells.clone();
    layout.putTime(now, other.when.time());
    LoggedRow row = copy(now, activity, origin, layout.changes(cells, now, why.change()));
    row.time = other.when.time();
    row.estimate = other;
    return row;
  }

  private LoggedRow mended(
      @Nullable Object[] now, String name, EarlierMark mark, Suspicion why, List<Change> more) {
    LoggedRow row = copy(now, name, mark, more);
    row.suspicions = Stream.concat(suspicions.stream(), Stream.of(why)).toList();
    return row;
  }

  private LoggedRow copy(@Nullable Object[] now, String name, EarlierMark mark, List<Change> more) {
    LoggedRow row = new LoggedRow(now, name, time, values, mark);
    row.suspicions = suspicions;
    row.arrival = arrival;
    row.stated = stated;
    row.written = written;
    row.estimate = estimate;
    row.changes = Stream.concat(changes.stream(), more.stream()).toList();
    row.place = place;
    return row;
  }

  void setChanges(List<Change> earlier) {
    changes = earlier;
  }

  void setArrival(int rank) {
    arrival = rank;
  }

  /** The text of its time; null unless that is unreadable or may be a whole hour somewhere. */
  @Nullable String written() {
    return written;
  }

  void setWritten(@Nullable String text) {
    written = text;
  }

  void setPlace(int original) {
    place = original;
  }

  void set(int column, @Nullable Object cell) {
    cells[column] = cell;
  }

  Values values() {
    return values;
  }
}
