package io.tracerepair.spark;

import io.tracerepair.spark.output.ParquetFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;

/**
 * The files of the side tables that one attempt of a task writes. They lie in the scratch folder
 * under the attempt's own names, and the driver adopts those of the attempts that succeeded.
 */
final class SideFiles implements AutoCloseable {
  private final Path scratch;
  private final long attempt;
  private final Configuration hadoop;
  private final Map<SideTable, ParquetFile> open = new EnumMap<>(SideTable.class);

  SideFiles(Path scratch, long attempt, Configuration hadoop) {
    this.scratch = scratch;
    this.attempt = attempt;
    this.hadoop = hadoop;
  }

  void write(RepairedCase repaired) {
    try {
      for (SideTable table : SideTable.ALL) {
        for (Row row : table.rowsOf(repaired)) {
          file(table).write(row);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The name of the file of each table that got a row. */
  Map<SideTable, String> names() {
    Map<SideTable, String> names = new EnumMap<>(SideTable.class);
    open.keySet().forEach(table -> names.put(table, name(table)));
    return names;
  }

  @Override
  public void close() {
    try {
      for (ParquetFile file : open.values()) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ParquetFile file(SideTable table) throws IOException {
    ParquetFile file = open.get(table);
    if (file == null) {
      file = new ParquetFile(new Path(scratch, name(table)), table.schema(), hadoop);
      open.put(table, file);
    }
    return file;
  }

  private String name(SideTable table) {
    return table + "-" + attempt;
  }
}
