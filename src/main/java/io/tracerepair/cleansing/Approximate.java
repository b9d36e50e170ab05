package io.tracerepair.cleansing;

import static java.util.Objects.requireNonNull;

import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.decoding.Inference;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Engine;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Reason;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.TraceNet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Inserts each event that a case probably lost. The model only says whether the result is a repair
 * or deviates.
 */
public final class Approximate implements Method {
  private static final Reason UNSUPPORTED =
      new Reason(
          Reason.Code.UNSUPPORTED_REPAIR,
          "The model has a repair of the case, but the log does not make it likely.");

  private final Solver solver;
  private final Inference inference;
  private final double minProbability;
  private final InsertedTimes times;
  private final Outcomes<CompletedTrace> outcomes;

  public Approximate(Solver solver, Likelihood learnt, double minProbability) {
    this.solver = solver;
    this.inference = new Inference(learnt);
    this.minProbability = minProbability;
    this.times = new LearntTimes(learnt.durations());
    this.outcomes = new Outcomes<>(solver, this::solve);
  }

  @Override
  public Outcome outcome(TimedTrace timed) {
    return outcome(
        timed, inference.complete(timed, minProbability, solver.rules().most().inserted()));
  }

  @Override
  public Outcome outcome(TimedTrace timed, List<Happening> likely) {
    Outcome outcome =
        outcomes
            .of(timed.trace(), CompletedTrace.of(likely))
            .orElseGet(() -> deviating(timed.trace(), likely));
    return outcome instanceof Outcome.Solved solved
        ? solved.withChances(null, chancesInOrder(solved, likely))
        : outcome;
  }

  @Override
  public boolean insertsOneByOne() {
    return true;
  }

  @Override
  public InsertedTimes times() {
    return times;
  }

  /** The repair that has just the wanted events; nothing if they are no run of the net. */
  private Optional<Outcome> solve(TraceNet problem, CompletedTrace wanted) {
    Engine.Verdict best = solver.verdict(problem);
    if (best instanceof Engine.Impossible) {
      return Optional.empty();
    }
    Engine.Verdict fit =
        (best instanceof Engine.Found found && wanted.isSpeltBy(found.steps()))
            ? best
            : wanted.asRepair(problem, solver.engine());
    List<Step> steps = fit instanceof Engine.Found run ? run.steps() : List.of();
    return solver.outcome(
        problem,
        (fit instanceof Engine.Found && best instanceof Engine.Found) ? best : fit,
        analysis -> solver.solved(analysis, steps, null, times));
  }

  private Outcome deviating(Trace trace, List<Happening> likely) {
    Engine.Verdict best = solver.verdict(solver.problem(outcomes.representative(trace)));
    if (best instanceof Engine.Found found) {
      return new Outcome.Deviating(likely, UNSUPPORTED, found.steps());
    }
    Reason reason =
        best instanceof Engine.Undecided undecided ? undecided.reason() : solver.reason(trace);
    return new Outcome.Deviating(likely, reason, List.of());
  }

  /** Insertions among tied events may have changed places. */
  private static List<Double> chancesInOrder(Outcome.Solved solved, List<Happening> likely) {
    Map<String, Deque<Double>> chances = new HashMap<>();
    for (Happening happening : likely) {
      if (happening.probability() != null) {
        chances
            .computeIfAbsent(happening.activity(), a -> new ArrayDeque<>())
            .add(happening.probability());
      }
    }
    return chances.isEmpty()
        ? List.of()
        : solved.happenings().stream()
            .filter(Happening::isInserted)
            .map(inserted -> requireNonNull(chances.get(inserted.activity())).remove())
            .toList();
  }
}
