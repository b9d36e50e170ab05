package io.tracerepair.spark.sink.lake;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;

import io.tracerepair.repair.BadInputException;
import io.tracerepair.spark.source.Escapes;
import io.tracerepair.spark.source.IdRange;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One table in a lake. Each method that writes is one transaction of its format. */
record LakeTable(LakeDialect dialect, TableName name) {
  /** The property that marks a table as ours. Its value is the format. */
  private static final String MARK = "trace-repair.format";

  private static final String CHANGES = "trace_repair_changes";
  private static final String KEY = "__repair_key";
  private static final String IS_ROW = "__repair_is_row";

  boolean exists() {
    try {
      return spark().catalog().tableExists(name.sql());
    } catch (Exception e) {
      // Delta 4 says so of a path by a checked exception that Spark does not declare.
      if (String.valueOf(e.getMessage())
          .matches("(?s)\\[DELTA_(MISSING_DELTA_TABLE|PATH_DOES_NOT_EXIST)].*")) {
        return false;
      }
      throw e;
    }
  }

  /** Refuses a table that this product did not make, or made in another format. */
  void requireOurs() {
    String format =
        mark()
            .orElseThrow(
                () ->
                    BadInputException.in(
                        name.toString(),
                        "is no table of Trace Repair, so it is left alone; choose another --output"));
    if (!format.equals(dialect.format().toString())) {
      throw BadInputException.in(
          name.toString(), "is kept in " + format + ", but --table-format is " + dialect.format());
    }
  }

  /** The format in which this product made it, if it did. */
  Optional<String> mark() {
    return spark().sql("SHOW TBLPROPERTIES " + name.sql()).collectAsList().stream()
        .filter(property -> property.getString(0).equals(MARK))
        .map(property -> property.getString(1))
        .findFirst();
  }

  /** Whether a merge would fail, or lose values, if the table had a column of this name. */
  boolean reserves(String column) {
    return KEY.equalsIgnoreCase(column)
        || IS_ROW.equalsIgnoreCase(column)
        || dialect.reserves(column);
  }

  StructType schema() {
    return exists() ? rows().schema() : new StructType();
  }

  /** The table as it is now, whatever the catalog has cached. */
  Dataset<Row> rows() {
    dialect.refresh(name);
    return spark().table(name.sql());
  }

  @Nullable Long version() {
    return dialect.version(name);
  }

  void create(StructType schema, List<String> partitionBy) {
    Map<String, String> properties = new TreeMap<>(dialect.properties());
    properties.put(MARK, dialect.format().toString());
    spark()
        .sql(
            "CREATE TABLE IF NOT EXISTS %s (%s) USING %s %s TBLPROPERTIES (%s)"
                .formatted(
                    name.sql(),
                    declared(List.of(schema.fields())),
                    dialect.format(),
                    partitionBy.isEmpty() ? "" : "PARTITIONED BY (" + listed(partitionBy, "") + ")",
                    assigned(properties)));
  }

  /** Delta gives a new table the features that its types need, but an old one only if asked. */
  void addColumns(List<StructField> columns) {
    if (columns.isEmpty()) {
      return;
    }
    String add = "ALTER TABLE " + name.sql() + " ADD COLUMNS (" + declared(columns) + ")";
    try {
      spark().sql(add);
    } catch (Exception e) {
      Map<String, String> features = LakeDialect.featuresAskedBy(e);
      if (features.isEmpty()) {
        throw e;
      }
      spark().sql("ALTER TABLE " + name.sql() + " SET TBLPROPERTIES (" + assigned(features) + ")");
      spark().sql(add);
    }
  }

  void append(Dataset<Row> rows) throws NoSuchTableException {
    fitted(rows).writeTo(name.sql()).append();
  }

  void overwrite(Dataset<Row> rows) throws NoSuchTableException {
    fitted(rows).writeTo(name.sql()).options(dialect.exclusively(name)).overwrite(lit(true));
  }

  /**
   * Puts rows in the place of all that have one of their keys, or one of the other keys.
   *
   * @param key the SQL for a row's key, as text, given what is to precede the names of columns
   */
  void replace(Dataset<Row> rows, UnaryOperator<String> key, Dataset<Row> otherKeys) {
    Dataset<Row> fresh = fitted(rows).withColumn(KEY, expr(key.apply("")));
    Dataset<Row> keys = fresh.select(KEY).union(otherKeys).distinct();
    // A key matches the rows that it deletes. A new row matches nothing, and so is inserted.
    fresh
        .withColumn(IS_ROW, lit(true))
        .unionByName(keys.withColumn(IS_ROW, lit(false)), true)
        .createOrReplaceTempView(CHANGES);
    List<String> columns =
        Stream.of(fresh.columns()).filter(column -> !column.equals(KEY)).toList();
    String stored = key.apply("stored.");
    spark()
        .sql(
            """
        MERGE INTO %s stored USING %s changed
        ON %s = changed.%s AND NOT changed.%s AND (%s)
        WHEN MATCHED THEN DELETE
        WHEN NOT MATCHED AND changed.%5$s THEN INSERT (%s) VALUES (%s)"""
                .formatted(
                    name.sql(),
                    CHANGES,
                    stored,
                    KEY,
                    IS_ROW,
                    within(stored, keys),
                    listed(columns, ""),
                    listed(columns, "changed.")));
  }

  /**
   * Without this, the merge would shuffle the whole table. Most rows fail the first range, which
   * spans the others.
   */
  private static String within(String key, Dataset<Row> keys) {
    return IdRange.covering(keys)
        .filter(ranges -> !ranges.isEmpty())
        .map(
            ranges ->
                between(key, ranges.get(0), ranges.get(ranges.size() - 1))
                    + ranges.stream()
                        .map(range -> between(key, range, range))
                        .collect(joining(" OR ", " AND (", ")")))
        .orElse("true");
  }

  private static String between(String key, IdRange from, IdRange to) {
    return key + " BETWEEN " + literal(from.first()) + " AND " + literal(to.last());
  }

  /** In hexadecimal, which means the same under every setting of Spark's parser. */
  private static String literal(Object text) {
    return "string(X'"
        + HexFormat.of().formatHex(text.toString().getBytes(StandardCharsets.UTF_8))
        + "')";
  }

  /** Rows in the table's columns and types; null in those that they lack. */
  private Dataset<Row> fitted(Dataset<Row> rows) {
    return rows.select(
        Stream.of(spark().table(name.sql()).schema().fields())
            .map(
                column -> {
                  boolean given = StoredColumns.find(rows.schema(), column.name()).isPresent();
                  return (given ? rows.col(Escapes.column(column.name())) : lit(null))
                      .cast(column.dataType())
                      .as(column.name());
                })
            .toArray(Column[]::new));
  }

  private static String assigned(Map<String, String> properties) {
    return properties.entrySet().stream()
        .map(p -> "'" + p.getKey() + "' = '" + p.getValue() + "'")
        .collect(joining(", "));
  }

  private static String declared(List<StructField> columns) {
    return columns.stream()
        .map(column -> Escapes.column(column.name()) + " " + column.dataType().sql())
        .collect(joining(", "));
  }

  private static String listed(List<String> columns, String prefix) {
    return columns.stream().map(column -> prefix + Escapes.column(column)).collect(joining(", "));
  }

  private SparkSession spark() {
    return dialect.spark();
  }
}
