package io.tracerepair.cli;

import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.Use;
import io.tracerepair.report.Summary;
import io.tracerepair.spark.Background;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.sink.SingleFile;
import java.io.IOException;

/** Learns a log's process for later repairs, and says what is wrong with the log. */
final class LearnCommand implements Command {
  @Override
  public Use use() {
    return Use.LEARN;
  }

  @Override
  public String purpose() {
    return "Learn a log's process into a file for 'repair --learnt', and list its faults. Nothing is repaired.";
  }

  @Override
  public ExitCode run(Invocation invocation) throws IOException {
    invocation.require(JobOptions.LOG, JobOptions.OUTPUT);
    // A job file that is shared with the nightly merge has its mode.
    Options options = invocation.options().with(JobOptions.MODE.name());
    String output = options.get(JobOptions.OUTPUT);
    invocation.model();
    SingleFile file = SingleFile.learnt(output, invocation.spark());
    SingleFile report = invocation.reportFile();
    Summary summary;
    StatusLine.Following progress = invocation.showProgress();
    try (progress) {
      RepairJob job = invocation.job(options, Background.FOR_LATER);
      file.swap(job.learntFile());
      summary = job.summaryOf(() -> job.cases().count());
      if (report != null) {
        report.write(job.page(summary));
      }
    }
    invocation.warn(summary.warnings());
    SummaryText.printLearnt(summary, output, invocation.out());
    return ExitCode.DONE;
  }
}
