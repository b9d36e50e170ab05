package io.tracerepair.spark.log;

import java.io.Serializable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not become an event.
 *
 * @param line counted from 1; in Parquet, the row of the file
 * @param raw the whole record
 */
public record Problem(
    String file,
    @Nullable Long line,
    @Nullable String caseId,
    @Nullable String column,
    String raw,
    String message)
    implements Serializable {
  /** The columns of a table of problems. */
  public static final StructType SCHEMA =
      new StructType()
          .add("file", DataTypes.StringType)
          .add("line", DataTypes.LongType)
          .add("case_id", DataTypes.StringType)
          .add("column", DataTypes.StringType)
          .add("raw", DataTypes.StringType)
          .add("message", DataTypes.StringType);

  /** This problem as a row of {@link #SCHEMA}. */
  public Row toRow() {
    return RowFactory.create(file, line, caseId, column, raw, message);
  }

  /** The file, place and cause in one sentence. */
  public String sentence() {
    return file
        + (line == null ? "" : ", line " + line)
        + (column == null ? "" : ", column '" + column + "'")
        + ": "
        + message;
  }
}
