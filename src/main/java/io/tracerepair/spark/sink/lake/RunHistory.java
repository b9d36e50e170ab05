package io.tracerepair.spark.sink.lake;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.format.json.ObjectJson;
import io.tracerepair.repair.options.JobOptions.Mode;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Option;
import io.tracerepair.report.PastRun;
import io.tracerepair.report.Summary;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.OutputTable;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The table of runs, as it was read. A run is finished once it has a row there.
 *
 * @param latest the meaning of the last finished run, if there is one
 * @param caseColumn of that run's events
 */
record RunHistory(
    Set<String> finished,
    long lastNumber,
    @Nullable RunMeaning latest,
    @Nullable String caseColumn) {
  static final String RUN_ID = "run_id";
  private static final String FAULTS = "known_faults";

  /** So many runs are shown in a report. */
  private static final int TREND = 90;

  static final StructType SCHEMA =
      new StructType()
          .add(RUN_ID, StringType)
          .add("run_number", LongType)
          .add("started_at", TimestampType)
          .add("finished_at", TimestampType)
          .add("mode", StringType)
          .add("events_version", LongType)
          .add("cases_version", LongType)
          .add("alternatives_version", LongType)
          .add("problems_version", LongType)
          .add("meaning", StringType)
          .add("summary", StringType)
          .add("changes_version", LongType)
          .add("learnt", StringType)
          .add("learnt_sha256", StringType)
          .add("rejected", DataTypes.createArrayType(StringType))
          .add("accepted", DataTypes.createArrayType(StringType))
          .add(FAULTS, StringType);

  static RunHistory read(LakeTable table) {
    List<Row> runs =
        table.exists()
            ? table
                .rows()
                .selectExpr(
                    RUN_ID, "run_number", "meaning", "get_json_object(summary, '$.case_column')")
                .collectAsList()
            : List.of();
    Row last = runs.stream().max(Comparator.comparingLong(run -> run.getLong(1))).orElse(null);
    return new RunHistory(
        runs.stream().map(run -> run.getString(0)).collect(toSet()),
        last == null ? 0 : last.getLong(1),
        last == null ? null : RunMeaning.fromJson(last.getString(2)),
        last == null ? null : last.getString(3));
  }

  /** The row of the run after these, which ends now. */
  Row next(
      String id,
      Instant started,
      Mode mode,
      Map<OutputTable, @Nullable Long> versions,
      RunMeaning meaning,
      RepairJob job,
      Summary summary) {
    LearntFile file = job.background().file();
    PastFaults faults = job.faults();
    return RowFactory.create(
        id,
        lastNumber + 1,
        started,
        Instant.now(),
        mode.name().toLowerCase(Locale.ROOT),
        versions.get(OutputTable.EVENTS),
        versions.get(OutputTable.CASES),
        versions.get(OutputTable.ALTERNATIVES),
        versions.get(OutputTable.PROBLEMS),
        meaning.toJson(),
        summary.toJson(),
        versions.get(OutputTable.CHANGES),
        file == null ? null : file.name(),
        file == null ? null : file.checksum(),
        given(summary, MeaningOptions.REJECT),
        given(summary, MeaningOptions.ACCEPT),
        faults == null ? null : ObjectJson.GSON.toJson(faults));
  }

  private static String[] given(Summary summary, Option<?> option) {
    return summary.options().getOrDefault(option.name(), List.of()).toArray(String[]::new);
  }

  /** The oldest first. */
  List<PastRun> latestRuns(LakeTable table) {
    return table
        .rows()
        .where(col("run_number").between(lastNumber - TREND + 1, lastNumber))
        .selectExpr("run_number", "unix_millis(finished_at)", "summary")
        .collectAsList()
        .stream()
        .map(
            run ->
                PastRun.of(run.getLong(0), Instant.ofEpochMilli(run.getLong(1)), run.getString(2)))
        .sorted(Comparator.comparingLong(PastRun::number))
        .toList();
  }

  /** What the last of these runs found, if it had a learnt file; null if there is no run. */
  @Nullable PastFaults faults(LakeTable table) {
    if (latest == null || StoredColumns.find(table.schema(), FAULTS).isEmpty()) {
      return latest == null ? null : PastFaults.NONE;
    }
    String json =
        table
            .rows()
            .where(col("run_number").equalTo(lastNumber))
            .select(FAULTS)
            .first()
            .getString(0);
    return json == null ? PastFaults.NONE : ObjectJson.GSON.fromJson(json, PastFaults.class);
  }
}
