package io.tracerepair.spark.sink;

import io.tracerepair.cleansing.CaseChanges;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.repair.Change;
import io.tracerepair.spark.transfer.TaskReports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Writes the cases that pass through a task into a Parquet file for each table. The files lie in
 * the scratch folder under names of the attempt's own, and the driver adopts those of the attempts
 * that succeeded.
 *
 * @param reports the name of the file of each table that got a row
 */
record TaskFiles(
    List<OutputTable> tables,
    Path scratch,
    Broadcast<SerializableConfiguration> hadoop,
    TaskReports<Map<OutputTable, String>> reports)
    implements FlatMapFunction<Iterator<RepairedCase>, RepairedCase> {
  @Override
  public Iterator<RepairedCase> call(Iterator<RepairedCase> cases) {
    Map<OutputTable, ParquetFile> open = new EnumMap<>(OutputTable.class);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) ended -> close(open));
    // Closed at the last case, so that a failure still comes before Spark commits its events.
    return reports.after(cases, repaired -> write(repaired, open), () -> close(open));
  }

  private RepairedCase write(RepairedCase repaired, Map<OutputTable, ParquetFile> open) {
    List<List<Change>> changes = CaseChanges.of(repaired);
    try {
      for (OutputTable table : tables) {
        for (Row row : table.rowsOf(repaired, changes)) {
          ParquetFile file = open.get(table);
          if (file == null) {
            Path path = new Path(scratch, name(table));
            file = new ParquetFile(path, table.schema(repaired.layout()), hadoop.value().value());
            open.put(table, file);
          }
          file.write(row);
        }
      }
      return repaired;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<OutputTable, String> close(Map<OutputTable, ParquetFile> open) {
    Map<OutputTable, String> names = new EnumMap<>(OutputTable.class);
    try {
      for (Map.Entry<OutputTable, ParquetFile> file : open.entrySet()) {
        file.getValue().close();
        names.put(file.getKey(), name(file.getKey()));
      }
      return names;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String name(OutputTable table) {
    return table + "-" + TaskContext.get().taskAttemptId();
  }
}
