package io.tracerepair.planning.encoding;

import static io.tracerepair.planning.k.Statement.Causation.caused;
import static io.tracerepair.planning.k.Statement.Causation.causedFalse;
import static java.util.Objects.requireNonNull;

import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Place;
import io.tracerepair.net.Transition;
import io.tracerepair.planning.k.Condition.Literal;
import io.tracerepair.planning.k.PlanningProblem;
import io.tracerepair.planning.k.PlanningProblem.Action;
import io.tracerepair.planning.k.Statement;
import io.tracerepair.repair.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The paper's planning problem for a trace net: a fluent for each place and an action for each
 * transition. Its plans, without their idle steps, are the firing sequences of the net's complete
 * runs that have at most {@code length} steps and keep to the limits of the rules.
 */
public final class Encoding {
  private final FiniteNet finite;
  private final Draft draft = new Draft();
  private final GuardRules guards;
  private final Map<String, Transition> transitions = new LinkedHashMap<>();
  private final PlanningProblem problem;

  public Encoding(FiniteNet finite, int length) {
    this.finite = finite;
    this.guards = new GuardRules(finite, draft);
    DawNet net = finite.net();
    List<Literal> goal = new ArrayList<>();
    draft.heading("One transition fires at a time, and tokens stay until one takes them");
    draft.add(new Statement.NoConcurrency());
    for (Place place : net.places()) {
      Literal marked = draft.declare(Vocabulary.place(place));
      draft.add(caused(marked).when(marked.minus().not()).after(marked));
      if (net.initialMarking().tokens(place) > 0) {
        draft.initially.add(marked.atom());
      }
      if (net.finalMarking().tokens(place) > 0) {
        goal.add(0, marked);
      } else {
        goal.add(marked.not());
      }
    }
    VariableRules variables = new VariableRules(finite, draft);
    net.data().variables().forEach(variables::declare);
    for (Transition transition : net.transitions()) {
      moveTokens(transition);
      guards.guard(transition);
      transition.updates().forEach(update -> variables.update(transition, update));
    }
    // The steps that neither start the case nor are one of its events.
    int free = Math.max(0, length - 1 - finite.problem().length());
    limit(Step.Kind.INSERTED, finite.problem().rules().maxInserted(), free);
    limit(Step.Kind.IGNORED, finite.problem().rules().maxIgnored(), finite.problem().length());
    problem =
        new PlanningProblem(
            List.copyOf(draft.background),
            draft.fluents,
            actions(free),
            draft.always,
            draft.initially,
            goal,
            length);
  }

  public PlanningProblem problem() {
    return problem;
  }

  /** The steps that a plan's actions stand for. */
  public List<Step> steps(List<String> plan) {
    List<Step> steps = new ArrayList<>();
    for (String action : plan) {
      finite.project(requireNonNull(transitions.get(action), action)).ifPresent(steps::add);
    }
    return steps;
  }

  /** What each identifier stands for, in words. */
  public Map<String, String> legend() {
    return Legend.of(finite, guards.fluents(), draft.names.constants());
  }

  private void moveTokens(Transition transition) {
    String name = Vocabulary.action(transition);
    transitions.put(name, transition);
    draft.heading("Transition " + name);
    if (transition.inputs().stream().anyMatch(arc -> arc.weight() > 1)) {
      return; // No marking of a 1-safe net enables it.
    }
    List<Literal> inputs = places(transition.inputs());
    List<Literal> outputs = places(transition.outputs());
    draft.add(new Statement.Executability(name, List.copyOf(inputs)));
    for (Literal input : inputs) {
      if (!outputs.contains(input)) {
        draft.add(caused(input.minus()).after(Literal.of(name)));
      }
    }
    outputs.forEach(output -> draft.add(caused(output).after(Literal.of(name))));
  }

  private static List<Literal> places(List<Arc> arcs) {
    return arcs.stream().map(arc -> Vocabulary.place(arc.place())).toList();
  }

  /** Counts the steps of a kind down from their limit, unless the plan has no room to pass it. */
  private void limit(Step.Kind kind, int most, int room) {
    List<Transition> counted = ofKind(kind);
    if (most >= room || counted.isEmpty()) {
      return;
    }
    String word = kind.name().toLowerCase(Locale.ROOT);
    draft.heading("At most " + most + " events are " + word);
    Literal spent = draft.declare(Literal.of("just_" + word));
    counted.forEach(t -> draft.add(caused(spent).after(Literal.of(Vocabulary.action(t)))));
    Literal fewer = null;
    for (int count = 0; count <= most; count++) {
      Literal left = draft.declare(Literal.of("left" + count + "_" + word));
      draft.add(caused(left).when(spent.not()).after(left));
      draft.add((fewer == null ? causedFalse() : caused(fewer)).when(spent).after(left));
      fewer = left;
    }
    draft.initially.add(requireNonNull(fewer).atom());
  }

  /** A step of one kind costs more than all the cheaper steps that fit into a plan together. */
  private List<Action> actions(int free) {
    int inserted = ofKind(Step.Kind.SILENT).isEmpty() ? 1 : free + 1;
    Map<Step.Kind, Integer> costs =
        Map.of(
            Step.Kind.SILENT,
            1,
            Step.Kind.INSERTED,
            inserted,
            Step.Kind.IGNORED,
            Math.multiplyExact(free, inserted) + 1);
    return finite.net().transitions().stream()
        .map(
            transition ->
                new Action(
                    Vocabulary.action(transition),
                    finite.project(transition).map(step -> costs.get(step.kind())).orElse(0)))
        .toList();
  }

  private List<Transition> ofKind(Step.Kind kind) {
    return finite.net().transitions().stream().filter(t -> finite.is(t, kind)).toList();
  }
}
