package io.tracerepair.search;

import io.tracerepair.data.unknowns.Budget;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Engine;
import io.tracerepair.repair.Lattice;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Reason;
import io.tracerepair.repair.Repair;
import io.tracerepair.repair.Replay;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.TraceNet;
import io.tracerepair.repair.Valuation;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.EngineOptions;
import io.tracerepair.repair.options.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a trace to its outcome: asks an engine, finds the values, analyses the repair or the lack
 * of one, and replays what it returns. For one net and one thread.
 */
public final class Repairer {
  /** In events and steps: some tens of megabytes. */
  private static final int CACHE_SIZE = 300_000;

  /** An analysis gets its budget once more for every so many events of the trace. */
  private static final int EVENTS_PER_BUDGET = 50;

  private final DawNet net;
  private final Rules rules;
  private final SearchEngine search;
  private final Engine engine;
  private final TraceClasses classes;
  private final int alternatives;
  private final int slack;
  private final int analysisStates;

  /** By class. It holds nothing for a class that has no repair, since reasons quote real values. */
  private final RecentTraces<Optional<Outcome>> outcomes =
      new RecentTraces<>(CACHE_SIZE, outcome -> outcome.map(Repairer::weight).orElse(0L));

  private final RecentTraces<Reason> reasons = new RecentTraces<>(CACHE_SIZE / 10, reason -> 1);

  /** With the search engine. */
  public Repairer(DawNet net, Options options) {
    this(net, options, null);
  }

  /** With another engine, if one is given. The search still does the analyses. */
  public Repairer(DawNet net, Options options, @Nullable Engine engine) {
    this.net = net;
    this.rules = Rules.of(options);
    this.search = new SearchEngine(net, options.get(EngineOptions.MAX_STATES));
    this.engine = engine == null ? search : engine;
    this.classes = new TraceClasses(search.coded());
    this.alternatives = options.get(AnswerOptions.ALTERNATIVES);
    this.slack = options.get(AnswerOptions.SLACK);
    this.analysisStates = options.get(AnswerOptions.MAX_ANALYSIS_STATES);
  }

  public Outcome repair(Trace trace) {
    TraceNet problem = new TraceNet(net, trace, rules);
    Optional<Outcome> outcome = outcomes.get(classes.representative(trace, rules), this::solve);
    if (outcome.isEmpty()) {
      return new Outcome.Unsolved(
          Status.UNREPAIRABLE, reasons.get(trace, same -> new Diagnosis(search, problem).reason()));
    }
    if (outcome.get() instanceof Outcome.Solved solved) {
      Replay.verify(problem, solved.repair());
      solved.alternatives().forEach(other -> Replay.verify(problem, other));
    }
    return outcome.get();
  }

  private Optional<Outcome> solve(Trace trace) {
    TraceNet problem = new TraceNet(net, trace, rules);
    Engine.Verdict verdict = engine.solve(problem);
    if (verdict instanceof Engine.Undecided undecided) {
      return Optional.of(new Outcome.Unsolved(Status.UNDECIDED, undecided.reason()));
    }
    try {
      return verdict instanceof Engine.Found found
          ? Optional.of(analyse(problem, found))
          : Optional.empty();
    } catch (Budget.Exhausted noValues) {
      return Optional.of(new Outcome.Unsolved(Status.UNDECIDED, search.stateLimit()));
    }
  }

  private Outcome analyse(TraceNet problem, Engine.Found found) {
    List<Step> steps = found.steps();
    int inserted = Step.count(steps, Step.Kind.INSERTED);
    int ignored = Step.count(steps, Step.Kind.IGNORED);
    long allowance =
        Math.min(
            search.maxStates(),
            (long) analysisStates * (EVENTS_PER_BUDGET + problem.length()) / EVENTS_PER_BUDGET);
    Space space = search.space(problem, Space.Waiver.NONE);
    OtherRepairs others = new OtherRepairs(space, ignored, allowance);

    Valuation valuation = valuation(problem, steps);
    OtherValues values =
        new OtherValues(space, search.coded(), steps, valuation, new Budget(allowance));
    @Nullable Boolean[] certain = others.certain(steps);
    Repair repair = valuation.repair(steps, values::analyse, step -> certain[step]);
    Long count = null;
    if (inserted + ignored == 0) {
      count = 1L;
    } else if (found.minimal()) {
      count = others.all(inserted, new Budget(allowance)).map(GraphLattice::count).orElse(null);
    }
    return new Outcome.Solved(
        repair, found.minimal(), count, alternatives(problem, others, repair), null);
  }

  /** The first repairs in order of cost. The given one is the first of its cost. */
  private List<Repair> alternatives(TraceNet problem, OtherRepairs others, Repair given) {
    int inserted = given.count(Step.Kind.INSERTED);
    if (alternatives == 0) {
      return List.of();
    }
    List<Step> rows = given.steps().stream().filter(Step::isEvent).toList();
    List<Repair> found = new ArrayList<>(List.of(given));
    long most = Math.min((long) inserted + slack, rules.maxInserted());
    Budget budget = search.budget();
    boolean exhaustive = true;
    try {
      for (int cost = inserted; cost <= most && found.size() < alternatives; cost++) {
        Optional<GraphLattice> lattice = exhaustive ? others.all(cost, budget) : Optional.empty();
        if (lattice.isEmpty()) {
          budget = exhaustive ? search.budget() : budget;
          exhaustive = false;
          lattice = others.some(cost, budget);
        }
        budget.spend(1);
        for (List<Step> other :
            lattice.isEmpty() ? List.<List<Step>>of() : lattice.get().first(alternatives, cost)) {
          if (found.size() < alternatives && !sameRows(rows, other)) {
            List<Step> run = lattice.get().run(other);
            found.add(valuation(problem, run).repair(run));
          }
        }
      }
    } catch (Budget.Exhausted exhausted) {
      return found;
    }
    return found;
  }

  private static boolean sameRows(List<Step> a, List<Step> b) {
    return a.size() == b.size()
        && IntStream.range(0, a.size()).allMatch(i -> Lattice.sameRow(a.get(i), b.get(i)));
  }

  private Valuation valuation(TraceNet problem, List<Step> steps) {
    return Valuation.solve(search.coded(), problem, steps, search.budget())
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "An engine returned a run that no values make valid, which is a bug in Trace Repair"));
  }

  private static long weight(Outcome outcome) {
    return outcome instanceof Outcome.Solved solved
        ? (1L + solved.alternatives().size()) * solved.repair().firings().size()
        : 0;
  }
}
