package io.tracerepair.spark.log;

import java.io.IOException;

/** One pass over the records of a split. */
sealed interface Scan permits CsvScan, XesScan {
  /** Adds the next row or trace to the batch; false at the end. */
  boolean advance() throws IOException;

  /** What was found, once the end is reached. */
  Census census(Census.State state);
}
