package io.tracerepair.spark.sink;

import com.google.common.collect.Streams;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.log.LogLayout;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.report.Summary;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.source.HadoopFiles;
import io.tracerepair.spark.source.LogSchema;
import io.tracerepair.spark.transfer.TaskReports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Writes a repair into a folder. One action solves each case once and writes every table, so that
 * no case is stored. Everything is staged first, and {@code _SUCCESS} commits it.
 */
public final class FolderSink implements Sink {
  /** These bear on the events alone. */
  private static final List<String> EVENT_SETTINGS =
      List.of("spark.sql.parquet.compression.codec", "spark.sql.files.maxRecordsPerFile");

  /** Any other setting of Parquet's, but those of readers and those that the session fixes. */
  private static final Pattern UNKNOWN_SETTING =
      Pattern.compile(
          "parquet\\..*|spark\\.sql\\.parquet\\.(?!.*Read|filterPushdown|mergeSchema|compression\\.codec|outputTimestampType|datetimeRebaseModeInWrite).*");

  private static final String KEYS = "parquet.encryption.";

  private final SparkSession spark;
  private final JobOptions options;
  private final boolean alternatives;
  private final Configuration hadoop;
  private final OutputFolder output;

  /**
   * Takes the folder, or refuses it.
   *
   * @param spark one of {@code LazySession}'s, which has the settings for Parquet
   */
  public FolderSink(SparkSession spark, JobOptions options, AnswerOptions answer)
      throws IOException {
    this.spark = spark;
    this.options = options;
    this.alternatives = answer.alternatives() > 0;
    this.hadoop = HadoopFiles.settings(spark);
    List<Path> inputs =
        InputPaths.of(
            spark,
            List.of(
                Stream.ofNullable(options.model()).toList(),
                options.log(),
                answer.referenceLog(),
                Stream.ofNullable(answer.learnt()).toList()));
    this.output = OutputFolder.open(options.output(), options.mode(), inputs, hadoop);
  }

  @Override
  public Summary write(RepairJob job) throws IOException {
    Summary summary =
        job.summaryOf(
            () -> {
              writeOrWait(job);
              if (options.xes()) {
                XesFile.write(spark, job.layout(), output);
              }
            });
    output.write(ResultPart.SUMMARY, summary.toJson());
    output.write(ResultPart.REPORT, job.page(summary));
    output.publish();
    return summary;
  }

  @Override
  public void close() throws IOException {
    output.close();
  }

  private void writeOrWait(RepairJob job) throws IOException {
    try (Stragglers stragglers = Stragglers.of(spark.sparkContext())) {
      try {
        writeTables(job);
      } catch (Exception e) {
        // Spark throws checked exceptions that it does not declare.
        if (e instanceof SparkException) {
          stragglers.await();
        }
        throw e;
      }
    }
  }

  /** Spark's writer takes any type, layout and setting, but converts each row on the way. */
  private void writeTables(RepairJob job) throws IOException {
    LogLayout layout = job.layout();
    StructType schema = OutputTable.EVENTS.schema(layout);
    List<String> partitionBy = PartitionColumns.of(options.partitionBy(), schema);
    List<OutputTable> tables = new ArrayList<>(OutputTable.ALL);
    if (!alternatives) {
      tables.remove(OutputTable.ALTERNATIVES);
    }
    if (layout.listsChanges()) {
      output.claimChanges();
    } else {
      tables.remove(OutputTable.CHANGES);
    }
    if (Streams.stream(hadoop).anyMatch(set -> UNKNOWN_SETTING.matcher(set.getKey()).matches())) {
      // It writes one table in each action, so the cases wait in the cache.
      try (FrameSink frames = new FrameSink(job)) {
        for (OutputTable table : tables) {
          writeBySpark(
              table, frames.table(table), table == OutputTable.EVENTS ? partitionBy : List.of());
        }
      }
      return;
    }
    boolean bySpark =
        !partitionBy.isEmpty()
            || !ParquetFile.supports(LogSchema.of(layout))
            || EVENT_SETTINGS.stream().anyMatch(key -> spark.conf().get(key, null) != null);
    if (bySpark) {
      tables.remove(OutputTable.EVENTS);
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    TaskReports<Map<OutputTable, String>> files = TaskReports.in(spark);
    JavaRDD<RepairedCase> written =
        job.cases()
            .mapPartitions(
                new TaskFiles(
                    tables,
                    output.scratch(),
                    context.broadcast(new SerializableConfiguration(hadoop)),
                    files));
    if (bySpark) {
      JavaRDD<Row> events = written.flatMap(c -> OutputTable.EVENTS.rowsOf(c).iterator());
      writeBySpark(OutputTable.EVENTS, spark.createDataFrame(events, schema), partitionBy);
    } else {
      written.count();
    }
    for (OutputTable table : tables) {
      gather(table, table.schema(layout), files.ofAll(written.getNumPartitions()));
    }
  }

  private void writeBySpark(OutputTable table, Dataset<Row> rows, List<String> partitionBy)
      throws IOException {
    Path folder = output.staged(ResultPart.valueOf(table.name()));
    DataFrameWriter<Row> writer = rows.write().partitionBy(partitionBy.toArray(String[]::new));
    String footerKey = hadoop.get(KEYS + "footer.key", "");
    // The other tables lack the columns that have keys, but may quote their values.
    if (table != OutputTable.EVENTS && !footerKey.isEmpty()) {
      writer.options(
          Map.of(
              KEYS + "uniform.key", footerKey, KEYS + "footer.key", "", KEYS + "column.keys", ""));
    }
    writer.mode("append").parquet(folder.toString());
    // A partitioned table without rows has no file, and so no schema.
    if (!partitionBy.isEmpty()
        && folder
                .getFileSystem(hadoop)
                .listStatus(folder, path -> path.getName().contains("="))
                .length
            == 0) {
      rows.limit(0).write().mode("append").parquet(folder.toString());
    }
  }

  /** Makes a table of the tasks' files. One without rows gets a file that holds its schema. */
  private void gather(OutputTable table, StructType schema, List<Map<OutputTable, String>> files)
      throws IOException {
    ResultPart part = ResultPart.valueOf(table.name());
    for (int partition = 0; partition < files.size(); partition++) {
      String file = files.get(partition).get(table);
      if (file != null) {
        output.adopt(file, part, fileName(partition));
      }
    }
    if (files.stream().noneMatch(ofTask -> ofTask.containsKey(table))) {
      new ParquetFile(new Path(output.scratch(), table.name()), schema, hadoop).close();
      output.adopt(table.name(), part, fileName(0));
    }
  }

  private static String fileName(int partition) {
    return String.format(Locale.ROOT, "part-%05d.snappy.parquet", partition);
  }
}
