package io.tracerepair.spark.sink;

import io.tracerepair.cleansing.CaseChanges;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.log.LogLayout;
import io.tracerepair.repair.Change;
import io.tracerepair.spark.RepairJob;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a repair as DataFrames. They are views of one persisted DataFrame, which has a
 * column for each table and fills one of them in each row. So the first action solves each case,
 * and no later one solves it again.
 */
public final class FrameSink implements AutoCloseable {
  private final Dataset<Row> all;

  public FrameSink(RepairJob job) {
    this(job.spark(), job.layout(), job.cases());
  }

  FrameSink(SparkSession spark, LogLayout layout, JavaRDD<RepairedCase> cases) {
    StructType schema = new StructType();
    for (OutputTable table : OutputTable.ALL) {
      schema = schema.add(table.name(), table.schema(layout));
    }
    all = spark.createDataFrame(cases.flatMap(FrameSink::wrapped), schema).persist();
  }

  public Dataset<Row> table(OutputTable table) {
    return all.where(functions.col(table.name()).isNotNull()).select(table.name() + ".*");
  }

  /** Solves the cases that no action has solved yet. */
  public void fill() {
    all.count();
  }

  /** Frees the cache. */
  @Override
  public void close() {
    all.unpersist();
  }

  private static Iterator<Row> wrapped(RepairedCase repaired) {
    List<Row> rows = new ArrayList<>();
    List<List<Change>> changes = CaseChanges.of(repaired);
    for (int column = 0; column < OutputTable.ALL.size(); column++) {
      for (Row row : OutputTable.ALL.get(column).rowsOf(repaired, changes)) {
        @Nullable Object[] cells = new Object[OutputTable.ALL.size()];
        cells[column] = row;
        rows.add(RowFactory.create(cells));
      }
    }
    return rows.iterator();
  }
}
