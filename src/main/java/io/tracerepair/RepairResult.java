package io.tracerepair;

import io.tracerepair.report.Summary;
import io.tracerepair.report.text.CaseText;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.FrameSink;
import io.tracerepair.spark.sink.OutputTable;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a repair, with the columns that the {@code repair} command writes. Spark keeps the
 * solved cases in its cache until this is closed, so that each is solved once for all the tables.
 */
public final class RepairResult implements AutoCloseable {
  private final RepairJob job;
  private final FrameSink tables;
  private @Nullable Summary summary;

  RepairResult(RepairJob job) {
    this.job = job;
    this.tables = new FrameSink(job);
  }

  /** The repaired log. */
  public Dataset<Row> events() {
    return tables.table(OutputTable.EVENTS);
  }

  /** A row for each case. */
  public Dataset<Row> cases() {
    return tables.table(OutputTable.CASES);
  }

  /** Empty unless the option {@code alternatives} was given. */
  public Dataset<Row> alternatives() {
    return tables.table(OutputTable.ALTERNATIVES);
  }

  /** The rows of the log that could not become events. */
  public Dataset<Row> problems() {
    return tables.table(OutputTable.PROBLEMS);
  }

  /**
   * Every difference from the log. Empty with a model, unless {@code fix} or {@code fill} was
   * given.
   */
  public Dataset<Row> changes() {
    return tables.table(OutputTable.CHANGES);
  }

  /** Which options have no effect, and what was assumed about the model and the log. */
  public List<String> warnings() {
    return job.warnings();
  }

  /**
   * A sentence for each limit of the option {@code fail-above} that the result is above. It solves
   * the cases, unless an action has.
   */
  public List<String> trippedGates() {
    return job.trippedGates(summary());
  }

  /** The text of {@code summary.json}. It solves the cases, unless an action has. */
  public String summaryJson() {
    return summary().toJson();
  }

  /** The text of {@code report.html}. It solves the cases, unless an action has. */
  public String reportHtml() {
    return job.page(summary());
  }

  /**
   * One case as the {@code explain} command shows it, under this repair's options.
   *
   * @throws BadInputException if the log has no such case
   */
  public String explain(String caseId) {
    return CaseText.of(job.repair(caseId));
  }

  /** Frees the cache. The tables stay usable, but each action then solves the cases again. */
  @Override
  public void close() {
    tables.close();
  }

  private synchronized Summary summary() {
    if (summary == null) {
      summary = job.summaryOf(tables::fill);
    }
    return summary;
  }
}
