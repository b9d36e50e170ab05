package io.tracerepair.cli;

import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.Use;
import io.tracerepair.report.text.CaseText;

/** Shows one case and its repair, or why it has none. */
final class ExplainCommand implements Command {
  private static final String DEFAULT_ALTERNATIVES = "5";

  @Override
  public Use use() {
    return Use.EXPLAIN;
  }

  @Override
  public String purpose() {
    return "Show the observed and inserted steps of one case with its alternatives, or why it has no repair.";
  }

  @Override
  public ExitCode run(Invocation invocation) {
    invocation.require(JobOptions.LOG, JobOptions.CASE);
    Options options = invocation.options();
    if (!options.has(AnswerOptions.ALTERNATIVES)) {
      options = options.with(AnswerOptions.ALTERNATIVES.name(), DEFAULT_ALTERNATIVES);
    }
    invocation
        .out()
        .print(
            CaseText.of(
                invocation
                    .job(options, invocation.background())
                    .repair(options.get(JobOptions.CASE))));
    return ExitCode.DONE;
  }
}
