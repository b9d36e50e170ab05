package io.tracerepair.repair.options;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a job reads and writes.
 *
 * @param output a folder; or, with a {@code tableFormat}, {@code table:} and what the tables' names
 *     begin with
 */
public record JobOptions(
    @Nullable String model,
    List<String> log,
    String output,
    Mode mode,
    List<String> partitionBy,
    boolean xes,
    @Nullable TableFormat tableFormat) {
  /** What comes before the name of a table, in place of a path. */
  public static final String TABLE = "table:";

  /** What to do when the output exists. */
  public enum Mode {
    ERROR,
    OVERWRITE,
    MERGE
  }

  /** The formats of tables in a lake. */
  public enum TableFormat {
    DELTA,
    ICEBERG;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final Option<String> MODEL =
      Option.text(
          "model",
          "FILE",
          "The process model: BPMN, PNML, PTML, YAML or JSON. Without one, the process is learnt from the log.");
  public static final Option<String> LOG =
      Option.text(
              "log",
              "PATH",
              "The event log: XES, CSV, JSON, Excel or Parquet files, folders or globs, or table:db.name.")
          .repeated();
  public static final Option<String> OUTPUT =
      Option.text(
          "output",
          "DIR",
          "The folder to write, or table:db.name for tables; for 'learn', the file.");
  public static final Option<TableFormat> TABLE_FORMAT =
      Option.choice(
              "table-format",
              TableFormat.class,
              "The format of the tables of --output table:db.name.")
          .orElse(null);
  public static final Option<String> REPORT =
      Option.text("report", "FILE", "Also write the report's page to this file.");
  public static final Option<Mode> MODE =
      Option.choice(
          "mode",
          Mode.class,
          "Whether an earlier output is refused or replaced, or, in tables, only the cases that were read are.");
  public static final Option<String> PARTITION_BY =
      Option.text("partition-by", "COLUMN", "Columns to partition the events table by.").repeated();
  public static final Option<List<QualityGate>> FAIL_ABOVE =
      Option.of(
              "fail-above",
              "LIMITS",
              "Write the result, then exit with 3 if it is above a limit: unrepairable=5%,lost=1%,drift=0.",
              QualityGate::parseAll)
          .repeated();
  public static final Option<String> CASE = Option.text("case", "ID", "The id of the case.");
  public static final Option<Boolean> XES =
      Option.toggle("xes", "Also write the repaired log as XES.");

  public static final List<Option<?>> WRITING =
      List.of(MODE, TABLE_FORMAT, REPORT, XES, PARTITION_BY, FAIL_ABOVE);
  public static final List<Option<?>> ALL = Use.join(List.of(MODEL, LOG, OUTPUT, CASE), WRITING);

  /** Refuses options that lack the log or the output. */
  public static JobOptions of(Options options) {
    options.get(LOG);
    return new JobOptions(
        options.find(MODEL).orElse(null),
        options.all(LOG),
        options.get(OUTPUT),
        options.get(MODE),
        options.all(PARTITION_BY),
        options.get(XES),
        options.find(TABLE_FORMAT).orElse(null));
  }

  public static List<QualityGate> gates(Options options) {
    return options.all(FAIL_ABOVE).stream().flatMap(List::stream).toList();
  }
}
