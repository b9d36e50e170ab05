package io.tracerepair.spark.sink.lake;

import static java.util.stream.Collectors.toMap;

import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.JobOptions.TableFormat;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.jspecify.annotations.Nullable;

/** All in which Delta and Iceberg differ. */
record LakeDialect(SparkSession spark, TableFormat format) {
  private static final List<String> ICEBERG_CONFLICTS =
      List.of(
          "org.apache.iceberg.exceptions.ValidationException",
          "org.apache.iceberg.exceptions.CommitFailedException");

  private static final String DELTA_COLUMNS =
      "filepath|rowindexcol|_metadata|_tmp_metadata_row_index|__delta_internal_(is_row_deleted|row_index)|_(row_dropped|row_id|file_name|(source|target)_row_present)_";
  private static final String ICEBERG_COLUMNS =
      "_(file|pos|spec_id|partition|deleted|row_id|last_updated_sequence_number)|__row_(operation|from_source|from_target)";
  private static final Pattern FEATURES =
      Pattern.compile(
          "^\\[DELTA_FEATURES_REQUIRE_MANUAL_ENABLEMENT].*?feature\\(s\\): ([\\w, -]+)");

  /** Refuses a session that cannot keep such a table. */
  void requireSetUp(TableName table) {
    if (ServiceLoader.load(DataSourceRegister.class).stream()
        .noneMatch(source -> source.get().shortName().equals(format.toString()))) {
      throw new BadInputException(
          "--table-format %s needs that format's jars for this Spark; give them to spark-submit with --packages or --jars"
              .formatted(format));
    }
    // Spark's own catalog would take the table, and be unable to read it.
    if (format == TableFormat.ICEBERG
        && Stream.of(table.parts().get(0), spark.catalog().currentCatalog())
            .allMatch(catalog -> spark.conf().get("spark.sql.catalog." + catalog, "").isEmpty())) {
      throw BadInputException.in(
          table.toString(),
          "is in no Iceberg catalog; set spark.sql.catalog.NAME=org.apache.iceberg.spark.SparkCatalog, and write to table:NAME.db.name");
    }
  }

  /**
   * Of a new table. A merge marks old rows as deleted, since the cases of one night lie in every
   * file; and Delta keeps names such as {@code Case ID} only with column mapping. A file is in
   * order of cases, so with small row groups Iceberg skips most of it.
   */
  Map<String, String> properties() {
    return switch (format) {
      case DELTA ->
          Map.of("delta.columnMapping.mode", "name", "delta.enableDeletionVectors", "true");
      case ICEBERG ->
          Map.of(
              "format-version",
              "2",
              "write.merge.mode",
              "merge-on-read",
              "write.parquet.row-group-size-bytes",
              "" + (8 << 20));
    };
  }

  /** Iceberg's catalog keeps a table for a while. Delta looks for new commits in each query. */
  void refresh(TableName table) {
    if (format == TableFormat.ICEBERG) {
      spark.catalog().refreshTable(table.sql());
    }
  }

  /**
   * What {@code VERSION AS OF} takes for the table as it is now. Iceberg has none before a write.
   */
  @Nullable Long version(TableName table) {
    refresh(table);
    List<Row> latest =
        switch (format) {
          case DELTA -> spark.sql("DESCRIBE HISTORY " + table.sql() + " LIMIT 1").collectAsList();
          case ICEBERG ->
              spark
                  .sql("SELECT snapshot_id FROM " + table.sql() + ".refs WHERE name = 'main'")
                  .collectAsList();
        };
    return latest.isEmpty() ? null : latest.get(0).getLong(0);
  }

  /** Makes an overwrite fail if another write commits first. Delta's always does. */
  Map<String, String> exclusively(TableName table) {
    if (format == TableFormat.DELTA) {
      return Map.of("partitionOverwriteMode", "static");
    }
    Long version = version(table);
    return version == null
        ? Map.of("isolation-level", "serializable")
        : Map.of(
            "isolation-level", "serializable", "validate-from-snapshot-id", version.toString());
  }

  /** Whether the format, or Spark, gives this name to a column of its own during a merge. */
  boolean reserves(String column) {
    return column
        .toLowerCase(Locale.ROOT)
        .matches(format == TableFormat.DELTA ? DELTA_COLUMNS : ICEBERG_COLUMNS);
  }

  /** The properties that Delta asks for when it refuses a new column, such as a timestamp_ntz. */
  static Map<String, String> featuresAskedBy(Exception refusal) {
    return FEATURES
        .matcher(String.valueOf(refusal.getMessage()))
        .results()
        .flatMap(list -> Stream.of(list.group(1).split(", ", -1)))
        .collect(toMap(feature -> "delta.feature." + feature, feature -> "supported"));
  }

  /** Whether a table could not be made or changed because of its name or its columns. */
  static boolean isRefusal(Throwable failure) {
    return causes(failure)
        .anyMatch(
            cause ->
                cause instanceof AnalysisException
                    || cause instanceof UnsupportedOperationException
                    || String.valueOf(cause.getMessage()).startsWith("Invalid schema"));
  }

  /** Whether a write failed because another committed first. */
  static boolean isConflict(Throwable failure) {
    return causes(failure)
        .anyMatch(
            cause ->
                cause instanceof ConcurrentModificationException
                    || ICEBERG_CONFLICTS.contains(cause.getClass().getName()));
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(10);
  }
}
