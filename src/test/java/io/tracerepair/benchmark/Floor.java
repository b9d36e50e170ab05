package io.tracerepair.benchmark;

import io.tracerepair.spark.LazySession;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/**
 * {@code Floor INPUT OUTPUT}: what it costs Spark just to bring the events of a Parquet log
 * together by case.
 */
public final class Floor {
  private Floor() {}

  public static void main(String[] args) {
    try (LazySession session = new LazySession()) {
      Column id = functions.col("case:concept:name");
      session
          .get()
          .read()
          .parquet(args[0])
          .repartition(id)
          .sortWithinPartitions(id, functions.col("time:timestamp"))
          .write()
          .parquet(args[1]);
    }
  }
}
