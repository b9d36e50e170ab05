package io.tracerepair.repair.coded;

import static java.util.Objects.requireNonNull;

import io.tracerepair.constraints.Coding;
import io.tracerepair.constraints.Formula;
import io.tracerepair.constraints.GuardCompiler;
import io.tracerepair.constraints.Intervals;
import io.tracerepair.data.Domain;
import io.tracerepair.data.Guard;
import io.tracerepair.data.Rational;
import io.tracerepair.data.Term;
import io.tracerepair.data.TextBands;
import io.tracerepair.data.Type;
import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Progress;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.TraceNet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A net's guards and writes over the codes of values, compiled once. A state has a slot for each
 * variable, and more if the net has clocks. In the formulas, slot number i of n is the unknown i,
 * and the value that a firing gives it is the unknown n + i.
 */
public final class CodedNet {
  /** Gives the numbers that are computed with in place of those of a trace. */
  public interface StandIns {
    /** For the code of a logged value, or for a time if there is no variable. */
    Rational of(@Nullable Variable variable, Rational number);
  }

  private final DawNet net;
  private final Coding coding;
  private final List<Intervals> domains;
  private final List<Effect> effects;
  private final List<List<Domain>> narrowerWrites;
  private final StandIns standIns;
  private final ClockSlots clocks;
  private final boolean hasStrings;
  private final boolean hasData;

  public CodedNet(DawNet net) {
    this.net = net;
    this.clocks = new ClockSlots(net);
    this.domains = new ArrayList<>();
    this.effects = new ArrayList<>();
    this.narrowerWrites = net.data().variables().stream().map(v -> narrowerWrites(net, v)).toList();
    this.standIns = (variable, number) -> number;
    // Large models repeat one long list of values, and share the object that holds it.
    IdentityHashMap<Domain, Intervals> coded = new IdentityHashMap<>();
    this.coding =
        Coding.of(TextBands.of(net.transitions().stream().flatMap(t -> t.guard().comparisons())))
            .with(constants(net));
    net.data()
        .variables()
        .forEach(v -> domains.add(coded.computeIfAbsent(v.domain(), coding::codes)));
    for (Transition transition : net.transitions()) {
      GuardCompiler compiler =
          new GuardCompiler(coding, read -> unknown(transition, read.variable(), read.primed()));
      @Nullable Intervals[] writes = new Intervals[transition.updates().size()];
      for (int i = 0; i < writes.length; i++) {
        Domain values = transition.updates().get(i).values();
        writes[i] = values == null ? null : coded.computeIfAbsent(values, coding::codes);
      }
      int[] slots = transition.updates().stream().mapToInt(u -> u.variable().index()).toArray();
      effects.add(
          new Effect(transition, compiler.compile(transition.guard()), slots, writes, null));
    }
    hasStrings = net.data().variables().stream().anyMatch(v -> v.type() == Type.STRING);
    hasData = !domains.isEmpty() || !effects.stream().allMatch(Effect::isIdle);
  }

  /** The same net, whose effects have stand-ins for what was logged. */
  public CodedNet(CodedNet other, StandIns standIns) {
    this.net = other.net;
    this.coding = other.coding;
    this.domains = other.domains;
    this.effects = other.effects;
    this.narrowerWrites = other.narrowerWrites;
    this.standIns = standIns;
    this.clocks = other.clocks;
    this.hasStrings = other.hasStrings;
    this.hasData = other.hasData;
  }

  private static List<Domain> narrowerWrites(DawNet net, Variable variable) {
    return net.transitions().stream()
        .filter(transition -> variable.type().isArithmetic())
        .flatMap(transition -> Stream.ofNullable(transition.writes(variable)))
        .filter(written -> !written.equals(variable.domain()))
        .distinct()
        .toList();
  }

  /** The ranges other than its domain in which transitions write a number or a date. */
  public List<Domain> narrowerWrites(Variable variable) {
    return narrowerWrites.get(variable.index());
  }

  private static List<Value> constants(DawNet net) {
    Set<Domain> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Stream<Domain> written =
        net.transitions().stream()
            .flatMap(t -> t.updates().stream())
            .flatMap(u -> Stream.ofNullable(u.values()));
    List<Value> constants = new ArrayList<>();
    for (Domain domain :
        Stream.concat(net.data().variables().stream().map(Variable::domain), written).toList()) {
      if (domain instanceof Domain.Listed listed && seen.add(domain)) {
        constants.addAll(listed.values());
      }
    }
    for (Guard.Comparison comparison :
        net.transitions().stream().flatMap(t -> t.guard().comparisons()).toList()) {
      for (Term side : List.of(comparison.left(), comparison.right())) {
        if (side instanceof Term.Constant constant) {
          constants.add(constant.value());
        }
      }
    }
    return constants;
  }

  private int unknown(Transition transition, Variable variable, boolean after) {
    if (net.isAlwaysCurrent(variable) && !transition.isSilent()) {
      return slots() + clocks.seen(transition, variable);
    }
    for (Update update : transition.updates()) {
      if (after && update.variable().equals(variable)) {
        return slots() + variable.index();
      }
    }
    return variable.index();
  }

  public DawNet net() {
    return net;
  }

  /** False if the net has no variable, and no guard that could fail. */
  public boolean hasData() {
    return hasData;
  }

  public int slots() {
    return clocks.size();
  }

  ClockSlots clocks() {
    return clocks;
  }

  /** The coding that knows the model's strings. */
  public Coding coding() {
    return coding;
  }

  /** The coding that also knows a trace's strings. */
  public Coding coding(Trace trace) {
    if (!hasStrings) {
      return coding;
    }
    List<Value> logged = new ArrayList<>();
    for (Variable variable : net.data().variables()) {
      for (int i = -1; variable.type() == Type.STRING && i < trace.events().size(); i++) {
        Value value = (i < 0 ? trace.inputs() : trace.events().get(i).values()).get(variable);
        if (value != null) {
          logged.add(value);
        }
      }
    }
    return coding.with(logged);
  }

  public Intervals domain(Variable variable) {
    return domains.get(variable.index());
  }

  /** What each variable may be when a case starts. An input outside its domain has an empty set. */
  public @Nullable Intervals[] start(Trace trace, Coding codes) {
    @Nullable Intervals[] sets = new Intervals[slots()];
    for (Variable input : net.inputs()) {
      Value known = trace.inputs().get(input);
      sets[input.index()] = known == null ? domain(input) : only(input, known, codes);
    }
    return sets;
  }

  /** What the transition does when nothing is logged with it, at any time. */
  public Effect effect(Transition transition) {
    Effect effect = effects.get(transition.index());
    return net.clocks().isEmpty() ? effect : clocks.timed(effect, null, null, variable -> null);
  }

  /**
   * What a step does, given its logged values. These must be ones that it may write.
   *
   * @param guarded whether the transition's own guard counts
   */
  public Effect effect(TraceNet problem, Progress at, Step step, Coding codes, boolean guarded) {
    Effect effect = untimedEffect(problem, step, codes, guarded);
    if (net.clocks().isEmpty()) {
      return effect;
    }
    Values logged = problem.logged(step);
    return clocks.timed(
        effect,
        moment(problem.time(step)),
        moment(problem.latest(at)),
        variable ->
            logged.containsKey(variable)
                ? code(variable, requireNonNull(logged.get(variable)), codes)
                : null);
  }

  /**
   * Whether a step can be taken to come at the time of the last event, which rules out nothing that
   * a later time would allow. Then a search need not date it.
   */
  public boolean isTimeless(Step step) {
    return step.event() < 0 && clocks.isTimeless(step.fired());
  }

  /** A step's effect without the clocks. */
  public Effect untimedEffect(TraceNet problem, Step step, Coding codes, boolean guarded) {
    Transition transition = step.fired();
    Effect plain = effects.get(transition.index());
    Values logged = problem.logged(step);
    if (logged.isEmpty() && guarded) {
      return plain;
    }
    @Nullable Intervals[] writes = plain.writes().clone();
    for (int i = 0; i < writes.length; i++) {
      Variable variable = transition.updates().get(i).variable();
      Value value = logged.get(variable);
      if (value != null && writes[i] != null) {
        writes[i] = Intervals.point(code(variable, value, codes));
      }
    }
    Formula condition = guarded ? plain.condition() : Formula.TRUE;
    for (Variable carried : problem.carried(step)) {
      Intervals held = only(carried, requireNonNull(logged.get(carried)), codes);
      condition =
          Formula.join(
              true,
              List.of(condition, new Formula.In(unknown(transition, carried, true), held, false)));
    }
    return new Effect(transition, condition, plain.slots(), writes, null);
  }

  private Intervals only(Variable variable, Value value, Coding codes) {
    return variable.domain().contains(value)
        ? Intervals.point(code(variable, value, codes))
        : Intervals.NONE;
  }

  private Rational code(Variable variable, Value logged, Coding codes) {
    return standIns.of(variable, codes.code(logged));
  }

  private @Nullable Rational moment(long time) {
    return time == Event.NO_TIME ? null : standIns.of(null, Rational.of(time));
  }
}
