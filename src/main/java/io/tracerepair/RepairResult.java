package io.tracerepair;

import io.tracerepair.spark.RepairedTables;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The tables of a repair, with the columns that the {@code repair} command writes. Spark keeps the
 * solved cases in its cache until this is closed, so that each is solved once for all the tables.
 */
public final class RepairResult implements AutoCloseable {
  private final RepairedTables tables;
  private final List<String> warnings;

  RepairResult(RepairedTables tables, List<String> warnings) {
    this.tables = tables;
    this.warnings = warnings;
  }

  /** The repaired log. */
  public Dataset<Row> events() {
    return tables.events();
  }

  /** A row for each case. */
  public Dataset<Row> cases() {
    return tables.cases();
  }

  /** Empty unless the option {@code alternatives} was given. */
  public Dataset<Row> alternatives() {
    return tables.alternatives();
  }

  /** The rows of the log that could not become events. */
  public Dataset<Row> problems() {
    return tables.problems();
  }

  /** What was assumed about the log or changed in its columns, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /** Frees the cache. The tables stay usable, but each action then solves the cases again. */
  @Override
  public void close() {
    tables.unpersist();
  }
}
