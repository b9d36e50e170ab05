package io.tracerepair.log;

import static java.util.Objects.requireNonNull;

import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A case as the log has it, or records that belong to no case. */
public final class LoggedCase implements Serializable {
  private final @Nullable String id;
  private final @Nullable Object[] caseCells;
  private final List<LoggedRow> rows;
  private final Map<Variable, Value> inputs;
  private final List<Problem> problems;

  LoggedCase(
      @Nullable String id,
      @Nullable Object[] caseCells,
      List<LoggedRow> rows,
      Map<Variable, Value> inputs,
      List<Problem> problems) {
    this.id = id;
    this.caseCells = caseCells;
    this.rows = rows;
    this.inputs = inputs;
    this.problems = problems;
  }

  /**
   * False for records with no case id, and for the rest of a case that is too large. Both have
   * problems only.
   */
  public boolean isCase() {
    return id != null;
  }

  /** Whether it is a case, and all its records could be read. */
  public boolean isReadable() {
    return isCase() && problems.isEmpty();
  }

  /** The id of what {@link #isCase}. */
  public String id() {
    return requireNonNull(id);
  }

  /** The events in their order; none for an empty XES trace. */
  public List<LoggedRow> rows() {
    return rows;
  }

  /** The records that could not be read. They are not among the rows. */
  public List<Problem> problems() {
    return problems;
  }

  /** The cells of a new row of this case, up to the given length: its id and case-level columns. */
  public @Nullable Object[] caseCells(int length) {
    return Arrays.copyOf(caseCells, length);
  }

  public LoggedCase withRows(List<LoggedRow> others) {
    return new LoggedCase(id, caseCells, others, inputs, problems);
  }

  Map<Variable, Value> inputs() {
    return inputs;
  }
}
