package io.tracerepair;

import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.Compatibility;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.Use;
import io.tracerepair.spark.Background;
import io.tracerepair.spark.JobProgress;
import io.tracerepair.spark.ModelAndLog;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.SingleFile;
import io.tracerepair.spark.source.DriverFiles;
import io.tracerepair.spark.source.EventLog;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Repairs a log that is a DataFrame. It never stops the DataFrame's session or changes its
 * settings.
 *
 * <pre>{@code
 * Options options = Options.NONE.with("alternatives", "3");
 * try (RepairResult result = TraceRepair.repair(log, "models/loan.yaml", options)) {
 *   result.cases().groupBy("status").count().show();
 * }
 * }</pre>
 */
public final class TraceRepair {
  private TraceRepair() {}

  /**
   * Repairs a log. Cases are solved by the first action on a table of the result. Its warnings are
   * also logged.
   *
   * @param log a row for each event
   * @param model the path of a model file, local or on any Hadoop file system; null for none
   * @param options those of the command line, by their names without the dashes
   * @throws BadInputException for a fault in the model, the options or the log's columns
   */
  public static RepairResult repair(Dataset<Row> log, @Nullable String model, Options options) {
    return new RepairResult(job(log, model, options, Use.LIBRARY));
  }

  /**
   * Learns a log's process into a file, for the option {@code learnt} of later repairs.
   *
   * @param file a path, local or on any Hadoop file system; an earlier learnt file is replaced
   * @return what a repair of the log would give, such as the findings in its summary. No case is
   *     repaired until that is asked for.
   */
  public static RepairResult learn(
      Dataset<Row> log, @Nullable String model, String file, Options options) throws IOException {
    SingleFile output = SingleFile.learnt(file, log.sparkSession());
    RepairJob job = job(log, model, options, Use.LEARN);
    output.swap(job.learntFile());
    return new RepairResult(job);
  }

  private static RepairJob job(Dataset<Row> log, @Nullable String model, Options options, Use use) {
    Options accepted = Compatibility.accept(options, use, model != null);
    SparkSession spark = log.sparkSession();
    DriverFiles files = DriverFiles.of(spark);
    ModelAndLog input =
        ModelAndLog.open(files, model, accepted, net -> EventLog.of(log, accepted, net));
    Background background =
        use == Use.LEARN ? Background.FOR_LATER : Background.of(files, accepted, input.net());
    RepairJob job =
        new RepairJob(spark, accepted, input.net(), input.log(), background, new JobProgress());
    job.warnings().forEach(LoggerFactory.getLogger(TraceRepair.class)::warn);
    return job;
  }

  /** Repairs a log that has no model, by what it learns from that log. */
  public static RepairResult repair(Dataset<Row> log, Options options) {
    return repair(log, null, options);
  }

  /**
   * The same for PySpark, which passes a dict as a map. A value is a string, a number, a boolean,
   * or a list of them for an option that takes several.
   */
  public static RepairResult repair(
      Dataset<Row> log, @Nullable String model, Map<String, ?> options) {
    Options parsed = Options.NONE;
    for (Map.Entry<String, ?> option : options.entrySet()) {
      Object value = option.getValue();
      Stream<?> values =
          value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value);
      parsed = parsed.with(option.getKey(), values.map(String::valueOf).toList());
    }
    return repair(log, model, parsed);
  }
}
