package io.tracerepair;

import com.google.common.util.concurrent.Uninterruptibles;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.Background;
import io.tracerepair.spark.JobProgress;
import io.tracerepair.spark.ModelAndLog;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.SingleFile;
import io.tracerepair.spark.source.DriverFiles;
import io.tracerepair.spark.source.EventLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The repair behind one {@code id} of the data source. Its progress never waits for its work. */
final class SharedRepair implements AutoCloseable {
  private final SparkSession spark;
  private final JobProgress progress = new JobProgress();
  private final Lock working = new ReentrantLock();
  private final String jobTag = "trace-repair-" + UUID.randomUUID();
  private @Nullable RepairResult result;
  private @Nullable SourceOptions madeFor;

  SharedRepair(SparkSession spark) {
    this.spark = spark;
  }

  JobProgress progress() {
    return progress;
  }

  /** A table of the result so far, unless this read asks for another repair. */
  Dataset<Row> read(SourceOptions read, Function<RepairResult, Dataset<Row>> table) {
    working.lock();
    try {
      spark.sparkContext().addJobTag(jobTag);
      if (result == null || madeFor == null || !madeFor.asksForTheSameRepairAs(read)) {
        release();
        result = new RepairResult(job(read));
        madeFor = read;
      }
      return table.apply(result);
    } catch (Exception e) {
      // PySpark 4 interrupts this thread on Ctrl-C, which leaves the job running.
      spark.sparkContext().cancelJobsWithTag(jobTag);
      throw e;
    } finally {
      working.unlock();
      spark.sparkContext().removeJobTag(jobTag);
    }
  }

  /** It first cancels a read that is at work, as after Ctrl-C in a client. */
  @Override
  public void close() {
    // Repeated, since the read may be between two of its jobs.
    while (!Uninterruptibles.tryLockUninterruptibly(working, Duration.ofMillis(100))) {
      spark.sparkContext().cancelJobsWithTag(jobTag);
    }
    try {
      progress.close();
      release();
    } finally {
      working.unlock();
    }
  }

  private void release() {
    if (result != null) {
      result.close();
      result = null;
    }
  }

  private RepairJob job(SourceOptions read) {
    Options options = read.ofTheRepair();
    DriverFiles files = DriverFiles.of(spark);
    read.modelContent().ifPresent(content -> files.receive(read.model().orElseThrow(), content));
    ModelAndLog input =
        ModelAndLog.open(
            files,
            read.model().orElse(null),
            options,
            net ->
                read.view()
                    .map(view -> EventLog.of(spark.table(view), options, net))
                    .orElseGet(() -> EventLog.read(spark, options, net)));
    SingleFile output = read.learnsInto().map(name -> SingleFile.learnt(name, spark)).orElse(null);
    Background background =
        output == null ? Background.of(files, options, input.net()) : Background.FOR_LATER;
    RepairJob job = new RepairJob(spark, options, input.net(), input.log(), background, progress);
    if (output != null) {
      try {
        output.swap(job.learntFile());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return job;
  }
}
