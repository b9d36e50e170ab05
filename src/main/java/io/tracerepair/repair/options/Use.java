package io.tracerepair.repair.options;

import static io.tracerepair.repair.options.JobOptions.CASE;
import static io.tracerepair.repair.options.JobOptions.LOG;
import static io.tracerepair.repair.options.JobOptions.MODE;
import static io.tracerepair.repair.options.JobOptions.MODEL;
import static io.tracerepair.repair.options.JobOptions.OUTPUT;

import java.util.List;
import java.util.stream.Stream;

/** What options are given to: a command, the library or the Spark source. */
public enum Use {
  REPAIR,
  LEARN,
  CHECK,
  EXPLAIN,
  ENCODE,
  EVALUATE,
  LIBRARY,
  /** The Spark source, on a view. */
  SOURCE_OF_VIEW,
  SOURCE_OF_FILES;

  /** Those that it can read. */
  public List<Option<?>> options() {
    List<Option<?>> ofRepair =
        join(ReadingOptions.ALL, MeaningOptions.ALL, AnswerOptions.ALL, EngineOptions.ALL);
    return switch (this) {
      case REPAIR -> join(List.of(MODEL, LOG, OUTPUT), JobOptions.WRITING, ofRepair);
      case LEARN ->
          join(
              List.of(MODEL, LOG, OUTPUT, JobOptions.REPORT),
              ofRepair.stream().filter(o -> !o.equals(AnswerOptions.LEARNT)).toList());
      case EXPLAIN -> join(List.of(MODEL, LOG, CASE), ofRepair);
      case CHECK ->
          join(
              List.of(MODEL, LOG, MeaningOptions.ELAPSED, EngineOptions.MAX_STATES),
              List.of(MeaningOptions.NEVER_OBSERVABLE, MeaningOptions.ALWAYS_OBSERVABLE),
              CheckOptions.ALL,
              DiagramOptions.ALL,
              ReadingOptions.ALL);
      case ENCODE ->
          join(
              List.of(MODEL, LOG, CASE, OUTPUT, MODE),
              List.of(EngineOptions.MAX_PLAN_LENGTH, EngineOptions.MAX_STATES),
              ReadingOptions.ALL,
              MeaningOptions.ALL);
      case EVALUATE ->
          join(
              List.of(MODEL, LOG, AnswerOptions.LEARNT, AnswerOptions.MIN_PROBABILITY),
              List.of(AnswerOptions.REFERENCE_LOG, AnswerOptions.MAX_ANALYSIS_STATES),
              EvaluationOptions.ALL,
              ReadingOptions.ALL,
              MeaningOptions.ALL,
              EngineOptions.ALL);
      case LIBRARY ->
          join(
              List.of(JobOptions.FAIL_ABOVE),
              ofRepair.stream().filter(o -> !o.equals(ReadingOptions.FORMAT)).toList());
      case SOURCE_OF_VIEW -> join(List.of(MODEL), LIBRARY.options());
      case SOURCE_OF_FILES -> join(List.of(MODEL, LOG, JobOptions.FAIL_ABOVE), ofRepair);
    };
  }

  boolean isCommand() {
    return compareTo(LIBRARY) < 0;
  }

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  static List<Option<?>> join(List<Option<?>>... groups) {
    return Stream.of(groups).flatMap(List::stream).toList();
  }
}
