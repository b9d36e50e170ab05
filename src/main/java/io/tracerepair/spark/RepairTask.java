package io.tracerepair.spark;

import io.tracerepair.cleansing.CaseRepairer;
import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.Method;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.Solver;
import io.tracerepair.cleansing.Straightener;
import io.tracerepair.cleansing.TieCheck;
import io.tracerepair.cleansing.TimedTraces;
import io.tracerepair.cleansing.study.Knowledge;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.Tally;
import io.tracerepair.spark.source.EventLog;
import io.tracerepair.spark.transfer.Parcel;
import io.tracerepair.spark.transfer.TaskReports;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Repairs one partition, holding one case at a time, and reports its tally.
 *
 * @param norms null unless deviations are mended
 * @param learnt null unless the options need something learnt
 */
record RepairTask(
    DawNet net,
    Options options,
    LogLayout layout,
    Solvers solvers,
    Parcel<Mender> mender,
    @Nullable Parcel<Norms> norms,
    @Nullable Parcel<Likelihood> learnt,
    TaskReports<Tally> tallies)
    implements FlatMapFunction<Iterator<LoggedCase>, RepairedCase> {
  static RepairTask of(
      SparkSession spark,
      Options options,
      DawNet net,
      EventLog log,
      Solvers solvers,
      Knowledge known) {
    Likelihood learnt = known.likelihood();
    Norms norms = known.norms();
    return new RepairTask(
        net,
        options,
        log.layout(),
        solvers,
        Parcel.broadcast(spark, known.mender()),
        norms == null ? null : Parcel.broadcast(spark, norms),
        learnt == null ? null : Parcel.broadcast(spark, learnt),
        TaskReports.in(spark));
  }

  @Override
  public Iterator<RepairedCase> call(Iterator<LoggedCase> cases) {
    Solver solver = solvers.forTask();
    CaseRepairer repairer = repairer(solver);
    Tally tally = tally();
    int tasks = TaskContext.get().numPartitions();
    TieCheck ties = new TieCheck(solver, repairer.reader(), tasks);
    return tallies.after(
        cases,
        logged -> {
          RepairedCase repaired = repairer.repair(logged);
          tally.add(repaired);
          tally.addFigures(logged, repaired, repairer.reader());
          ties.offer(repaired);
          return repaired;
        },
        () -> {
          tally.addTieVerdicts(ties.verdicts());
          tally.shrink(tasks);
          return tally;
        });
  }

  Tally tally() {
    return new Tally(net, learnt == null ? null : learnt.open());
  }

  CaseRepairer repairer(Solver solver) {
    return repairer(solver, AnswerOptions.of(options));
  }

  CaseRepairer repairer(Solver solver, AnswerOptions answer) {
    Likelihood likelihood = learnt == null ? null : learnt.open();
    return new CaseRepairer(
        layout,
        mender.open(),
        new TraceReader(layout, net, options),
        new TimedTraces(layout),
        norms == null ? null : new Straightener(norms.open(), answer.minProbability()),
        Method.of(net, answer, solver, likelihood),
        likelihood == null
            ? null
            : likelihood.faults(
                MeaningOptions.decisions(options),
                MeaningOptions.fixes(options, !net.isNone()).contains(Fix.LOST)),
        solver.rules());
  }
}
