package io.tracerepair.spark.sink;

import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.report.PastRun;
import io.tracerepair.report.Summary;
import io.tracerepair.spark.RepairJob;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place that keeps a result. It is opened, or refused, before the log is read. */
public interface Sink extends Closeable {
  /** What the run found that the job's cases are merged into; null if there is none. */
  default @Nullable PastFaults lastRun() {
    return null;
  }

  /** The latest runs into it before this one, the oldest first. */
  default List<PastRun> pastRuns() {
    return List.of();
  }

  /** Solves the job's cases, and commits their tables. */
  Summary write(RepairJob job) throws IOException;
}
