package io.tracerepair.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import io.tracerepair.cleansing.CaseRepairer;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.cleansing.Solver;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.TimedTraces;
import io.tracerepair.cleansing.study.Knowledge;
import io.tracerepair.likelihood.evaluation.Damage;
import io.tracerepair.likelihood.evaluation.Incidents;
import io.tracerepair.likelihood.evaluation.Score;
import io.tracerepair.likelihood.evaluation.Spoiler;
import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Edits;
import io.tracerepair.repair.Engine;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.TraceNet;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.EngineOptions;
import io.tracerepair.repair.options.EvaluationOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.Dashboard;
import io.tracerepair.search.SearchEngine;
import io.tracerepair.spark.source.EventLog;
import io.tracerepair.spark.transfer.Parcel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * How well each way of repairing undoes the faults that are injected into a log. The job sees only
 * the spoilt cases; the originals serve for scoring.
 *
 * @param cases those that were asked for, and that kept at least one event
 * @param ways by name, in order; without a model there is only {@link #LEARNT}
 */
public record Evaluation(long cases, Map<String, Result> ways) implements Serializable {
  public static final String FEWEST = "fewest";
  public static final String LIKELIEST = "likeliest";
  public static final String APPROXIMATE = "approximate";
  public static final String LEARNT = "learnt";

  public record Result(Score score, Dashboard dashboard) implements Serializable {
    Result merge(Result other) {
      return new Result(score.merge(other.score), dashboard.merge(other.dashboard));
    }
  }

  private record Spoilt(LoggedCase whole, CaseTrace truth, LoggedCase logged) {}

  /** The jobs of a repair, and one before them that places the incidents, over one shuffle. */
  public static Evaluation of(
      SparkSession spark,
      Options options,
      DawNet net,
      EventLog log,
      Solvers solvers,
      Background background) {
    EvaluationOptions asked = EvaluationOptions.of(options);
    Incidents incidents =
        asked.inject().isEmpty()
            ? Incidents.NONE
            : new Learning(spark, options, net, new JobProgress()).incidents(log, asked.seed());
    Spoiler spoiler = new Spoiler(log.layout(), asked, incidents);
    JavaRDD<Spoilt> spoilt = spoilt(log, options, net, spoiler);
    // A merge would learn from the log as it is stored.
    Options learning =
        options.with(JobOptions.MODE.name()).with(AnswerOptions.CHOOSE.name(), LIKELIEST);
    EventLog seen = log.with(spoilt.map(Spoilt::logged));
    Knowledge known = new Learning(spark, learning, net, new JobProgress()).of(seen, background);
    RepairTask task = RepairTask.of(spark, learning, net, seen, solvers, known);
    return Parcel.merge(
        spoilt.mapPartitions(cases -> List.of(score(cases, task, spoiler)).iterator()),
        new Evaluation(0, new LinkedHashMap<>()),
        Evaluation::merge);
  }

  private static JavaRDD<Spoilt> spoilt(
      EventLog log, Options options, DawNet net, Spoiler spoiler) {
    boolean all = net.isNone() || spoiler.asked().cases() == EvaluationOptions.CaseSelection.ALL;
    Rules fitting = MeaningOptions.of(options).rules().limitedTo(Edits.NONE);
    return log.cases()
        .filter(LoggedCase::isReadable)
        .mapPartitions(
            cases -> {
              TraceReader reader = new TraceReader(spoiler.layout(), net, options);
              Engine search = new SearchEngine(net, options.get(EngineOptions.MAX_STATES));
              return Streams.stream(cases)
                  .flatMap(
                      whole -> {
                        CaseTrace truth = reader.read(whole);
                        LoggedCase logged = spoiler.spoilt(whole, truth);
                        return logged != null
                                && (all
                                    || search.solve(new TraceNet(net, truth.trace(), fitting))
                                        instanceof Engine.Found)
                            ? Stream.of(new Spoilt(whole, truth, logged))
                            : Stream.empty();
                      })
                  .iterator();
            });
  }

  private static Map<String, CaseRepairer> repairers(RepairTask task) {
    Solver solver = task.solvers().forTask();
    Map<String, CaseRepairer> repairers = new LinkedHashMap<>();
    for (String way :
        task.net().isNone() ? List.of(LEARNT) : List.of(FEWEST, LIKELIEST, APPROXIMATE)) {
      Options own =
          task.options()
              .with(AnswerOptions.MODEL_IS.name(), way.equals(APPROXIMATE) ? way : "exact")
              .with(AnswerOptions.CHOOSE.name(), way.equals(LIKELIEST) ? way : FEWEST);
      repairers.put(way, task.repairer(solver, AnswerOptions.of(own)));
    }
    return repairers;
  }

  /** Without a model, a case fits if its activities are as they were. */
  private static Evaluation score(Iterator<Spoilt> cases, RepairTask task, Spoiler spoiler) {
    Map<String, CaseRepairer> repairers = repairers(task);
    Map<String, Result> ways = new LinkedHashMap<>();
    repairers.keySet().forEach(way -> ways.put(way, new Result(new Score(), new Dashboard())));
    TraceReader reader = new TraceReader(task.layout(), task.net(), task.options());
    TimedTraces timed = new TimedTraces(task.layout());
    int resource = Survey.resourceColumn(task.layout());
    long count = 0;
    for (; cases.hasNext(); count++) {
      Spoilt one = cases.next();
      CaseTrace read = reader.read(one.logged);
      Damage damage =
          new Damage(
              timed.of(one.whole, one.truth),
              timed.of(one.logged, read),
              spoiler.sources(one.logged, read));
      boolean fits = damage.error() == 0;
      for (Map.Entry<String, CaseRepairer> way : repairers.entrySet()) {
        RepairedCase repaired = way.getValue().repair(one.logged);
        fits = way.getKey().equals(FEWEST) ? repaired.status() == Status.FITTING : fits;
        Result result = requireNonNull(ways.get(way.getKey()));
        Damage mended =
            damage.mendedTo(
                timed.of(repaired.logged(), repaired.read()),
                spoiler.sources(repaired.logged(), repaired.read()));
        result.score.add(mended, repaired.outcome(), insertedTimes(repaired), fits);
        result.dashboard.add(
            Dashboard.lines(one.whole, one.truth, resource),
            Dashboard.lines(one.logged, read, resource),
            Dashboard.lines(repaired, resource));
      }
    }
    return new Evaluation(count, ways);
  }

  private static List<@Nullable Long> insertedTimes(RepairedCase repaired) {
    List<@Nullable Long> times = new ArrayList<>();
    for (RepairedRow row : repaired.rows()) {
      if (row.logged() == null) {
        times.add(row.time() == LoggedRow.NO_TIME ? null : Long.valueOf(row.time()));
      }
    }
    return times;
  }

  private Evaluation merge(Evaluation other) {
    other.ways.forEach((name, result) -> ways.merge(name, result, Result::merge));
    return new Evaluation(cases + other.cases, ways);
  }

  /** Any result, for the faults are the same in all. */
  public Result any() {
    return ways.values().iterator().next();
  }
}
