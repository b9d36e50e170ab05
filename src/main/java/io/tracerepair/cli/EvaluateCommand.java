package io.tracerepair.cli;

import com.google.common.collect.Maps;
import com.google.gson.GsonBuilder;
import io.tracerepair.likelihood.evaluation.Calibration;
import io.tracerepair.likelihood.evaluation.Score;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.EvaluationOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.Use;
import io.tracerepair.report.Dashboard;
import io.tracerepair.report.Figures;
import io.tracerepair.report.text.Terminal;
import io.tracerepair.report.text.TextTable;
import io.tracerepair.spark.Evaluation;
import io.tracerepair.spark.Evaluation.Result;
import io.tracerepair.spark.Solvers;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Damages the cases of a log, repairs them, and says how much came back. */
final class EvaluateCommand implements Command {
  /** A figure of a score, with its name in JSON and in the table. */
  private record Figure(
      String key,
      String name,
      Function<Score, @Nullable Double> value,
      Function<Double, String> text) {
    static Figure share(String key, String name, Function<Score, @Nullable Double> value) {
      return new Figure(key, name, value, Figures::percent);
    }

    String of(Score score) {
      Double figure = value.apply(score);
      return figure == null ? "-" : text.apply(figure);
    }
  }

  private static final List<Figure> FIGURES =
      List.of(
          new Figure(
              "error_left",
              "error left",
              score -> score.errorLeft().value(),
              share -> String.format(Locale.ROOT, "%.2f", share)),
          Figure.share(
              "cases_with_insertions", "cases that gain an event", score -> score.gained().value()),
          Figure.share("exact_recovery", "cases recovered exactly", score -> score.exact().value()),
          Figure.share(
              "precision", "inserted events: precision", score -> score.precision().value()),
          Figure.share("recall", "inserted events: recall", score -> score.recall().value()),
          Figure.share("f1", "inserted events: F1", Score::f1),
          Figure.share(
              "certain_precision", "certain events: precision", score -> score.certain().value()),
          Figure.share(
              "forced_accuracy", "forced values: accuracy", score -> score.forced().value()),
          new Figure(
              "median_time_error_seconds",
              "times: median error",
              Score::medianTimeError,
              EvaluateCommand::duration),
          Figure.share(
              "calibration_error",
              "probability: calibration error",
              score -> score.ofCases().error()),
          Figure.share(
              "event_calibration_error",
              "repair_probability: calibration error",
              score -> score.ofEvents().error()));

  /** What a dashboard gets wrong, before and after repair. Seconds are shown for each case. */
  private record Wrong(String key, String name, Function<Result, Dashboard.Figure> error) {
    String text(long amount, long cases) {
      return key.equals("duration_seconds")
          ? duration((double) amount / (double) cases)
          : Terminal.number(amount);
    }
  }

  private static final List<Wrong> WRONG =
      List.of(
          new Wrong(
              "sequences",
              "events missing, extra or out of place",
              way ->
                  new Dashboard.Figure(
                      way.score().errorLeft().tries(), way.score().errorLeft().hits())),
          new Wrong(
              "activity_counts",
              "activity counts are off by",
              way -> way.dashboard().activityError()),
          new Wrong(
              "directly_follows_counts",
              "counts on the process map's arrows are off by",
              way -> way.dashboard().followsError()),
          new Wrong(
              "duration_seconds",
              "a case's duration is off on average by",
              way -> way.dashboard().durationError()),
          new Wrong(
              "handovers",
              "counts of handovers are off by",
              way -> way.dashboard().handoverError()));

  @Override
  public Use use() {
    return Use.EVALUATE;
  }

  @Override
  public String purpose() {
    return "Inject faults into cases, and measure how well each way of repairing undoes them.";
  }

  @Override
  public ExitCode run(Invocation invocation) {
    invocation.require(JobOptions.LOG);
    Options options = invocation.options();
    EvaluationOptions asked = EvaluationOptions.of(options);
    DawNet net = invocation.model();
    Solvers solvers = Solvers.prepare(invocation.spark(), options, net);
    Evaluation evaluation =
        Evaluation.of(
            invocation.spark(), options, net, invocation.log(), solvers, invocation.background());
    if (evaluation.cases() == 0) {
      throw new BadInputException(
          net.isNone() || all(asked)
              ? "no case of the log keeps an event, so there is nothing to measure"
              : "no case of the log fits the model and keeps an event, so there is nothing to measure; 'repair' says why cases do not fit, and --cases all takes them too");
    }
    if (asked.json()) {
      invocation.out().println(json(evaluation, asked));
    } else {
      print(evaluation, asked, invocation.out());
    }
    return ExitCode.DONE;
  }

  private static boolean all(EvaluationOptions asked) {
    return asked.cases() == EvaluationOptions.CaseSelection.ALL;
  }

  private static void print(Evaluation evaluation, EvaluationOptions asked, PrintWriter out) {
    Map<String, Score> scores = Maps.transformValues(evaluation.ways(), Result::score);
    Score any = evaluation.any().score();
    out.printf(
        "%s %s%s; %s %s.%n%n",
        asked.inject().isEmpty()
            ? "Removed " + Terminal.counted(any.recall().tries(), "event") + " from"
            : "Injected faults (" + String.join(", ", kinds(asked)) + ") into",
        Terminal.counted(evaluation.cases(), "case"),
        (all(asked) || scores.containsKey(Evaluation.LEARNT)) ? "" : " that fit",
        Terminal.number(any.exact().tries()),
        scores.containsKey(Evaluation.LEARNT)
            ? "then have another sequence"
            : all(asked) ? "then do not fit" : "then no longer fit");
    printErrors(evaluation, out);
    TextTable figures = new TextTable(row("", scores.keySet().stream()));
    for (Figure figure : FIGURES) {
      if (scores.size() > 1 || figure.value.apply(any) != null) {
        figures.add(row(figure.name, scores.values().stream().map(figure::of)));
      }
    }
    figures.print(out);
    scores.forEach(
        (name, score) -> {
          if (name.equals(Evaluation.LIKELIEST)) {
            print(
                score.ofCases(),
                new TextTable(name + ": probability", "cases", "claimed", "recovered"),
                out);
          } else {
            print(
                score.ofEvents(),
                new TextTable(name + ": repair_probability", "events", "claimed", "removed"),
                out);
          }
        });
  }

  private static List<String> kinds(EvaluationOptions asked) {
    return asked.inject().stream().sorted().map(Fix::toString).toList();
  }

  /** Without the figures that are right both before and after. */
  private static void printErrors(Evaluation evaluation, PrintWriter out) {
    Stream<String> after = evaluation.ways().keySet().stream().map(way -> "after: " + way);
    TextTable table = new TextTable(row("", Stream.concat(Stream.of("before repair"), after)));
    for (Wrong wrong : WRONG) {
      List<Dashboard.Figure> errors = evaluation.ways().values().stream().map(wrong.error).toList();
      long before = errors.get(0).before();
      if (before > 0 || errors.stream().anyMatch(error -> error.after() > 0)) {
        Stream<String> left =
            errors.stream()
                .map(
                    error ->
                        wrong.text(error.after(), evaluation.cases())
                            + (before == 0
                                ? ""
                                : " (" + Figures.percent(error.after(), before) + " left)"));
        table.add(
            row(
                wrong.name,
                Stream.concat(Stream.of(wrong.text(before, evaluation.cases())), left)));
      }
    }
    table.print(out);
    out.println();
  }

  private static String[] row(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).toArray(String[]::new);
  }

  private static void print(Calibration calibration, TextTable bins, PrintWriter out) {
    for (Calibration.Bin bin : calibration.bins()) {
      bins.add(
          bin.from() + " to " + bin.to(),
          Terminal.number(bin.cases()),
          Figures.percent(bin.probability()),
          Figures.percent(bin.exact()));
    }
    if (!calibration.bins().isEmpty()) {
      out.println();
      bins.print(out);
    }
  }

  private static String json(Evaluation evaluation, EvaluationOptions asked) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("inject", kinds(asked));
    json.put("drop", asked.drop());
    json.put("drop_values", asked.dropValues());
    json.put("seed", asked.seed());
    json.put("cases", evaluation.cases());
    json.put("non_fitting_cases", evaluation.any().score().exact().tries());
    json.put("removed_events", evaluation.any().score().recall().tries());
    evaluation.ways().forEach((name, result) -> json.put(name, json(result)));
    return new GsonBuilder().setPrettyPrinting().serializeNulls().create().toJson(json);
  }

  private static Map<String, @Nullable Object> json(Result result) {
    Score score = result.score();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    FIGURES.forEach(figure -> json.put(figure.key, figure.value.apply(score)));
    json.put("inserted_events", score.precision().tries());
    json.put("certain_events", score.certain().tries());
    json.put("forced_values", score.forced().tries());
    json.put("calibration", score.ofCases().bins());
    json.put("event_calibration", score.ofEvents().bins());
    Map<String, Dashboard.Figure> errors = new LinkedHashMap<>();
    WRONG.forEach(wrong -> errors.put(wrong.key, wrong.error.apply(result)));
    json.put("errors", errors);
    return json;
  }

  private static String duration(double seconds) {
    if (seconds < 120) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    double hours = seconds / 3600;
    return hours < 2
        ? String.format(Locale.ROOT, "%.1f min", hours * 60)
        : hours < 48
            ? String.format(Locale.ROOT, "%.1f h", hours)
            : String.format(Locale.ROOT, "%.1f days", hours / 24);
  }
}
