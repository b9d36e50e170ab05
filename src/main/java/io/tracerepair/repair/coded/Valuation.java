package io.tracerepair.repair.coded;

import static java.util.Objects.requireNonNull;

import io.tracerepair.constraints.Budget;
import io.tracerepair.constraints.Coding;
import io.tracerepair.constraints.Formula;
import io.tracerepair.constraints.Intervals;
import io.tracerepair.constraints.Solution;
import io.tracerepair.constraints.Wording;
import io.tracerepair.data.Rational;
import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Inferred;
import io.tracerepair.repair.Progress;
import io.tracerepair.repair.Repair;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.TraceNet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values of one firing sequence: for each write that was not logged, a value that works and all
 * that it may be. Every write, and the time of every event if the net has clocks, is an unknown of
 * its own, and the guards are conditions on those.
 */
public final class Valuation {
  /** What is said of a variable without a value. */
  public static final String UNDEFINED = "undefined";

  /**
   * An unlogged write, or what stands for a doubted value.
   *
   * @param step its index in the sequence
   * @param possible null if not established
   */
  public record Write(int step, Variable variable, Rational code, @Nullable Intervals possible) {}

  private record Unlogged(int step, Variable variable, int unknown) {}

  private final CodedNet coded;
  private final TraceNet problem;
  private final Coding coding;
  private final @Nullable Intervals[] sets;
  private final List<Formula> conditions = new ArrayList<>();
  private final List<Unlogged> unlogged = new ArrayList<>();

  /** The unknown that each variable holds, then the one that the current step gives it. */
  private final int[] ids;

  /** By step, the unknown of each time that was not logged. */
  private final Map<Integer, Integer> times = new HashMap<>();

  private int unknowns;
  private @Nullable Solution solution;

  private Valuation(CodedNet coded, TraceNet problem, List<Step> steps) {
    this.coded = coded;
    this.problem = problem;
    this.coding = coded.coding(problem.trace());
    int size = coded.slots();
    unknowns = size;
    ids = new int[2 * size];
    Arrays.setAll(ids, i -> i);
    for (Step step : steps) {
      size +=
          step.transition() == null
              ? 0
              : problem.net().clocks().isEmpty() ? step.fired().updates().size() : coded.slots();
    }
    sets = Arrays.copyOf(coded.start(problem.trace(), coding), size);
  }

  /**
   * Solves a sequence, which need not be complete; nothing if no values make it valid.
   *
   * @throws Budget.Exhausted if that could not be settled
   */
  public static Optional<Valuation> solve(
      CodedNet coded, TraceNet problem, List<Step> steps, Budget budget) {
    return solve(coded, problem, steps, Map.of(), -1, budget);
  }

  /** The same with the guard of the last step left out, to see what it would read. */
  public static Optional<Valuation> upToLastGuard(
      CodedNet coded, TraceNet problem, List<Step> steps, Budget budget) {
    return solve(coded, problem, steps, Map.of(), steps.size() - 1, budget);
  }

  /** The same with the times of some steps fixed, by their index. */
  public static Optional<Valuation> at(
      CodedNet coded, TraceNet problem, List<Step> steps, Map<Integer, Long> times, Budget budget) {
    return solve(coded, problem, steps, times, -1, budget);
  }

  private static Optional<Valuation> solve(
      CodedNet coded,
      TraceNet problem,
      List<Step> steps,
      Map<Integer, Long> times,
      int unguarded,
      Budget budget) {
    Valuation valuation = new Valuation(coded, problem, steps);
    for (Variable input : problem.net().inputs()) {
      if (requireNonNull(valuation.sets[input.index()]).isEmpty()) {
        return Optional.empty();
      }
    }
    Progress at = Progress.START;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.transition() != null
          && !valuation.take(
              i,
              step,
              coded.effect(problem, at, step, valuation.coding, i != unguarded),
              times.get(i))) {
        return Optional.empty();
      }
      at = problem.after(at, step);
    }
    valuation.solution = Solution.of(valuation.sets, valuation.conditions, budget).orElse(null);
    return valuation.solution == null ? Optional.empty() : Optional.of(valuation);
  }

  private boolean take(int index, Step step, Effect effect, @Nullable Long time) {
    if (effect.isIdle() && step.doubted().isEmpty()) {
      return true;
    }
    int[] slots = effect.slots();
    @Nullable Intervals[] writes = effect.writes(slot -> sets[ids[slot]] != null);
    for (int i = 0; i < slots.length; i++) {
      sets[unknowns] = writes[i];
      if (slots[i] == coded.clocks().now() && problem.time(step) == Event.NO_TIME) {
        times.put(index, unknowns);
        if (time != null) {
          sets[unknowns] = requireNonNull(writes[i]).and(Intervals.point(Rational.of(time)));
          if (requireNonNull(sets[unknowns]).isEmpty()) {
            return false;
          }
        }
      }
      ids[coded.slots() + slots[i]] = unknowns++;
    }
    Formula condition = effect.condition().resolve(ids, sets);
    for (int slot : slots) {
      ids[slot] = ids[coded.slots() + slot];
    }
    for (Variable variable : unlogged(step)) {
      int unknown = ids[coded.clocks().seen(step.fired(), variable)];
      if (sets[unknown] != null) {
        unlogged.add(new Unlogged(index, variable, unknown));
      }
    }
    boolean conjunction = condition instanceof Formula.Join join && join.all();
    for (Formula part : conjunction ? ((Formula.Join) condition).operands() : List.of(condition)) {
      if (part instanceof Formula.In in) {
        Intervals narrowed = requireNonNull(sets[in.unknown()]).and(in.set());
        if (narrowed.isEmpty()) {
          return false;
        }
        sets[in.unknown()] = narrowed;
      } else if (part.equals(Formula.FALSE)) {
        return false;
      } else {
        conditions.add(part);
      }
    }
    return true;
  }

  /** What a step doubts, or writes without a logged value, in the order of the data model. */
  private List<Variable> unlogged(Step step) {
    Values logged = problem.logged(step);
    List<Variable> variables = new ArrayList<>(step.doubted());
    for (Update update : step.fired().updates()) {
      Variable variable = update.variable();
      if (update.values() != null
          && !logged.containsKey(variable)
          && !step.doubted().contains(variable)) {
        variables.add(variable);
      }
    }
    if (!step.doubted().isEmpty()) {
      variables.sort(Comparator.comparingInt(Variable::index));
    }
    return variables;
  }

  /** The unlogged writes, in order. */
  public List<Write> writes() {
    Solution solved = requireNonNull(solution);
    List<Write> writes = new ArrayList<>();
    unlogged.forEach(
        u ->
            writes.add(
                new Write(
                    u.step, u.variable, solved.value(u.unknown), solved.possible(u.unknown))));
    return writes;
  }

  /** What a variable may hold after the last step, in words. */
  public String describeLast(Variable variable) {
    Intervals held = last(variable.index());
    return held == null ? UNDEFINED : describe(variable, held);
  }

  /** What the guard of the last step saw of a clock, in words. */
  public String describeReading(Transition last, Variable clock) {
    Intervals held = last(coded.clocks().seen(last, clock));
    return held == null ? UNDEFINED : describe(clock, held);
  }

  /** The times that a step without a logged one may have; null if they were not established. */
  public @Nullable Intervals times(int step) {
    return requireNonNull(solution).possible(requireNonNull(times.get(step)));
  }

  private Firing.@Nullable Timing timing(int step) {
    Integer unknown = times.get(step);
    if (unknown == null) {
      return null;
    }
    Intervals possible = Objects.requireNonNullElse(times(step), Intervals.ALL);
    return new Firing.Timing(
        micros(requireNonNull(solution).value(unknown)),
        micros(possible.low()),
        micros(possible.high()));
  }

  private static long micros(Intervals.@Nullable Bound end) {
    return end == null ? Event.NO_TIME : micros(end.at());
  }

  /** {@link Event#NO_TIME} if no timestamp can hold it. */
  private static long micros(Rational time) {
    return time.numerator().bitLength() < Long.SIZE ? time.numerator().longValue() : Event.NO_TIME;
  }

  /** False if the variable cannot hold a value of the trace after the last step. */
  public boolean mayHoldLast(Variable variable, Value value) {
    Intervals held = last(variable.index());
    return held != null && variable.type().admits(value) && held.contains(coding.code(value));
  }

  private @Nullable Intervals last(int slot) {
    int unknown = ids[slot];
    Intervals exact = requireNonNull(solution).possible(unknown);
    return exact == null ? sets[unknown] : exact;
  }

  private String describe(Variable variable, Intervals set) {
    return Wording.of(variable, set, coding, coded.domain(variable));
  }

  /** A write as the user sees it. */
  public Inferred inferred(Write write, @Nullable Boolean forced) {
    Variable variable = write.variable();
    Intervals possible = write.possible();
    return new Inferred(
        variable,
        coding.value(variable.type(), write.code()),
        forced,
        possible == null ? null : describe(variable, possible));
  }

  /** The repair that the solved steps make, with nothing analysed. */
  public Repair repair(List<Step> steps) {
    return repair(steps, write -> inferred(write, null), step -> null);
  }

  /** The repair that the solved steps make, given what is known of each write and step index. */
  public Repair repair(
      List<Step> steps,
      Function<Write, Inferred> inferred,
      IntFunction<@Nullable Boolean> certain) {
    List<Firing> firings = new ArrayList<>(steps.size());
    List<Write> writes = writes();
    for (int i = 0, next = 0; i < steps.size(); i++) {
      List<Inferred> values = new ArrayList<>(0);
      while (next < writes.size() && writes.get(next).step() == i) {
        values.add(inferred.apply(writes.get(next++)));
      }
      firings.add(
          new Firing(
              steps.get(i),
              problem.labels(steps.get(i)),
              List.copyOf(values),
              certain.apply(i),
              timing(i)));
    }
    Map<Variable, Value> inputs = new HashMap<>();
    for (Variable input : problem.net().inputs()) {
      if (!problem.trace().inputs().containsKey(input)) {
        inputs.put(
            input, coding.value(input.type(), requireNonNull(solution).value(input.index())));
      }
    }
    return new Repair(
        firings,
        Map.copyOf(inputs),
        problem.rules().countsInsertions() ? null : Integer.valueOf(problem.price(steps)));
  }
}
