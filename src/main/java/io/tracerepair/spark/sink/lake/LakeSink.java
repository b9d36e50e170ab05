package io.tracerepair.spark.sink.lake;

import static io.tracerepair.spark.sink.OutputTable.ALTERNATIVES;
import static io.tracerepair.spark.sink.OutputTable.CASES;
import static io.tracerepair.spark.sink.OutputTable.CHANGES;
import static io.tracerepair.spark.sink.OutputTable.EVENTS;
import static io.tracerepair.spark.sink.OutputTable.PROBLEMS;
import static io.tracerepair.spark.sink.lake.RunHistory.RUN_ID;
import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.log.LogLayout;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.JobOptions.Mode;
import io.tracerepair.report.PastRun;
import io.tracerepair.report.Summary;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.FrameSink;
import io.tracerepair.spark.sink.OutputTable;
import io.tracerepair.spark.sink.PartitionColumns;
import io.tracerepair.spark.sink.Sink;
import io.tracerepair.spark.source.CaseKeys;
import io.tracerepair.spark.source.Escapes;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Writes a repair into the tables of a lake. The cases are solved once, into Spark's cache, and all
 * that can be refused is refused then. Each table is written by one transaction, which can be
 * repeated. The run's row comes last, and names the version of each table that belongs to it.
 */
public final class LakeSink implements Sink {
  /** The cases come first, so they show every run that has written anything. */
  private static final List<OutputTable> ORDER =
      List.of(CASES, EVENTS, ALTERNATIVES, PROBLEMS, CHANGES);

  private static final String CASE_ID = "case_id";

  private final SparkSession spark;
  private final JobOptions options;
  private final RunMeaning meaning;
  private final LakeDialect dialect;
  private final TableName name;
  private final String id = UUID.randomUUID().toString();
  private final Instant started = Instant.now();
  private final RunGuard guard;
  private final RunHistory before;

  /**
   * Refuses what the tables, as they are, do not admit.
   *
   * @param spark one of {@code LazySession}'s, whose rows hold instants
   */
  public LakeSink(SparkSession spark, JobOptions options, RunMeaning meaning) {
    this.spark = spark;
    this.options = options;
    this.meaning = meaning;
    this.dialect = new LakeDialect(spark, requireNonNull(options.tableFormat()));
    this.name =
        named(options.output())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--output cannot be '%s': expected table:db.name or table:catalog.db.name"
                            .formatted(options.output())));
    dialect.requireSetUp(name);
    List.of(table(CASES), table(EVENTS), table(ALTERNATIVES), table(PROBLEMS), runs())
        .forEach(this::requireWritable);
    this.guard = new RunGuard(table(CASES), id);
    this.before = admittingHistory();
  }

  @Override
  public Summary write(RepairJob job) throws IOException {
    requireSameCases(job.layout());
    // Without changes to list, that table is only rid of an earlier run's, and may be a user's.
    LakeTable changes = table(CHANGES);
    List<OutputTable> outputs = new ArrayList<>(ORDER);
    if (job.layout().listsChanges() || (changes.exists() && changes.mark().isPresent())) {
      requireWritable(changes);
    } else {
      outputs.remove(CHANGES);
    }
    Map<OutputTable, @Nullable Long> versions = new EnumMap<>(OutputTable.class);
    Summary summary;
    try (FrameSink frames = new FrameSink(job)) {
      Map<OutputTable, Dataset<Row>> all = new EnumMap<>(OutputTable.class);
      for (OutputTable output : outputs) {
        all.put(
            output,
            StoredColumns.renamed(frames.table(output), table(output)).withColumn(RUN_ID, lit(id)));
      }
      StructType events = requireNonNull(all.get(EVENTS)).schema();
      List<String> partitionBy = PartitionColumns.of(options.partitionBy(), events);
      String caseColumn = events.apply(job.layout().caseColumn()).name();
      summary =
          job.summaryOf(
              () -> {
                frames.fill();
                guard.requireAlone();
                boolean merge = isMerge(frames.table(CASES));
                prepare(all, partitionBy);
                for (OutputTable output : outputs) {
                  LakeTable table = table(output);
                  Dataset<Row> rows = requireNonNull(all.get(output));
                  if (!merge) {
                    guard.commit(() -> table.overwrite(rows));
                  } else if (!rows.isEmpty() || !table.rows().isEmpty()) {
                    Column ids = output == EVENTS ? CaseKeys.spellings(col(CASE_ID)) : col(CASE_ID);
                    guard.commit(
                        () ->
                            table.replace(
                                rows, key(output, caseColumn), frames.table(CASES).select(ids)));
                  }
                  versions.put(output, table.version());
                }
              });
    }
    Row run =
        RunHistory.read(runs()).next(id, started, options.mode(), versions, meaning, job, summary);
    guard.commit(() -> runs().append(spark.createDataFrame(List.of(run), RunHistory.SCHEMA)));
    return summary;
  }

  @Override
  public @Nullable PastFaults lastRun() {
    return options.mode() == Mode.MERGE ? before.faults(runs()) : null;
  }

  @Override
  public List<PastRun> pastRuns() {
    return before.latestRuns(runs());
  }

  @Override
  public void close() {}

  private void requireWritable(LakeTable table) {
    if (options.log().stream()
        .anyMatch(log -> named(log).filter(table.name()::equals).isPresent())) {
      throw BadInputException.in(table.name().toString(), "is the log; choose another --output");
    }
    if (table.exists()) {
      table.requireOurs();
    }
  }

  /** The finished runs, unless this one may not follow them. */
  private RunHistory admittingHistory() {
    RunHistory history = RunHistory.read(runs());
    if (history.latest() != null && options.mode() == Mode.ERROR) {
      throw BadInputException.in(
          name.toString(),
          "the tables hold an earlier result; --mode overwrite replaces it, and --mode merge the cases that are read");
    }
    if (history.latest() != null && options.mode() == Mode.MERGE) {
      Optional<String> difference = meaning.differenceFrom(history.latest());
      if (difference.isPresent()) {
        throw cannotMerge(difference.get());
      }
      StoredColumns.requireMergeable(table(EVENTS));
    }
    return history;
  }

  /** Under another column, a merge would not find a case's old rows. */
  private void requireSameCases(LogLayout layout) {
    String column = layout.names().get(layout.caseColumn());
    if (options.mode() == Mode.MERGE
        && before.caseColumn() != null
        && !column.equalsIgnoreCase(before.caseColumn())) {
      throw cannotMerge(
          "the case column is '%s', but was '%s' in the stored run"
              .formatted(column, before.caseColumn()));
    }
  }

  private BadInputException cannotMerge(String difference) {
    return BadInputException.in(
        name.toString(),
        "cannot merge, as " + difference + "; repair the whole log with --mode overwrite");
  }

  /**
   * Whether there are rows of a finished run to keep. A run that was cut short may have left its
   * cases in some tables and not in others, so this one must replace them all.
   */
  private boolean isMerge(Dataset<Row> read) {
    RunHistory history = admittingHistory();
    if (options.mode() != Mode.MERGE || history.latest() == null) {
      return false;
    }
    Object[] unfinished =
        guard.earlier().stream().filter(run -> !history.finished().contains(run)).toArray();
    if (unfinished.length > 0) {
      for (Row left :
          table(CASES)
              .rows()
              .where(col(RUN_ID).isin(unfinished))
              .select(CASE_ID)
              .except(read.select(CASE_ID))
              .takeAsList(1)) {
        throw BadInputException.in(
            name.toString(),
            "an earlier run is unfinished, and this one does not read all its cases, such as '%s'; repeat that run, or widen this one"
                .formatted(left.getString(0)));
      }
    }
    return unfinished.length == 0 || unfinished.length < guard.earlier().size();
  }

  /**
   * Gives each table the run's columns, once none has a type that conflicts. The events come first:
   * only they have columns that a format may refuse.
   */
  private void prepare(Map<OutputTable, Dataset<Row>> all, List<String> partitionBy)
      throws IOException {
    List<Runnable> changes = new ArrayList<>();
    all.forEach(
        (output, rows) -> {
          LakeTable table = table(output);
          if (table.exists()) {
            List<StructField> missing = StoredColumns.missing(table, rows.schema());
            changes.add(() -> table.addColumns(missing));
          } else {
            changes.add(
                () -> table.create(rows.schema(), output == EVENTS ? partitionBy : List.of()));
          }
        });
    if (!runs().exists()) {
      changes.add(() -> runs().create(RunHistory.SCHEMA, List.of()));
    } else {
      changes.add(() -> runs().addColumns(StoredColumns.missing(runs(), RunHistory.SCHEMA)));
    }
    try {
      changes.forEach(Runnable::run);
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      if (LakeDialect.isRefusal(e)) {
        throw new BadInputException(
            name
                + ": the tables cannot be made or given the log's columns, so no row was written: "
                + e.getMessage(),
            e);
      }
      if (LakeDialect.isConflict(e)) {
        throw guard.overtaken();
      }
      throw e;
    }
  }

  /** A record without a case is read by every run, and replaces itself. */
  private static UnaryOperator<String> key(OutputTable output, String caseColumn) {
    return prefix ->
        switch (output) {
          case EVENTS -> "string(" + prefix + Escapes.column(caseColumn) + ")";
          case CASES, ALTERNATIVES, CHANGES -> prefix + CASE_ID;
          case PROBLEMS -> "coalesce(%1$scase_id, concat(char(0), md5(%1$sraw)))".formatted(prefix);
        };
  }

  private LakeTable table(OutputTable output) {
    return new LakeTable(dialect, name.withSuffix(output.name().toLowerCase(Locale.ROOT)));
  }

  private LakeTable runs() {
    return new LakeTable(dialect, name.withSuffix("runs"));
  }

  private static Optional<TableName> named(String option) {
    return option.startsWith(JobOptions.TABLE)
        ? TableName.parse(option.substring(JobOptions.TABLE.length()))
        : Optional.empty();
  }
}
