package io.tracerepair.cli;

import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.Use;
import io.tracerepair.report.Summary;
import io.tracerepair.report.text.Terminal;
import io.tracerepair.spark.Background;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.FolderSink;
import io.tracerepair.spark.sink.SingleFile;
import io.tracerepair.spark.sink.Sink;
import io.tracerepair.spark.sink.lake.LakeSink;
import io.tracerepair.spark.sink.lake.RunMeaning;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Repairs a log and writes the result. */
final class RepairCommand implements Command {
  @Override
  public Use use() {
    return Use.REPAIR;
  }

  @Override
  public String purpose() {
    return "Repair every case of a log, and write the result as Parquet, Delta or Iceberg tables.";
  }

  @Override
  public ExitCode run(Invocation invocation) throws IOException {
    Options options = invocation.options();
    JobOptions job = JobOptions.of(options);
    Background background = invocation.background();
    SparkSession spark = invocation.spark();
    SingleFile report = invocation.reportFile();
    Summary summary;
    List<String> tripped;

    StatusLine.Following progress = invocation.showProgress();
    try (progress;
        Sink sink =
            job.tableFormat() == null
                ? new FolderSink(spark, job, AnswerOptions.of(options))
                : new LakeSink(spark, job, RunMeaning.of(invocation.modelFile(), options))) {

      // Without this, a cancelled task would first finish the case that it is solving.
      spark.sparkContext().setInterruptOnCancel(true);
      RepairJob repair =
          invocation.job(
              options, background.file() == null ? background : background.after(sink.lastRun()));
      summary = sink.write(repair);
      tripped = repair.trippedGates(summary);
      if (report != null) {
        report.write(repair.page(summary, sink.pastRuns()));
      }
    }
    invocation.warn(summary.warnings());
    SummaryText.print(summary, job.output(), invocation.out());
    tripped.forEach(gate -> invocation.err().println(Terminal.plain(gate)));
    return tripped.isEmpty() ? ExitCode.DONE : ExitCode.GATE_TRIPPED;
  }
}
