package io.tracerepair.repair;

import static java.util.Objects.requireNonNull;

import io.tracerepair.data.Domain;
import io.tracerepair.data.Guard;
import io.tracerepair.data.Relation;
import io.tracerepair.data.Term;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.NetBuilder;
import io.tracerepair.net.Observability;
import io.tracerepair.net.Place;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link TraceNet} spelt out as a DAW-net of its own, with the projection back to the net.
 *
 * <p>Its first transition starts the case: it marks the net, writes the case's inputs and leaves
 * the other variables undefined. A place after each event chains the copies. A logged write becomes
 * a write of that one value, and a carried value a conjunct {@code v' = d} of the guard. It is
 * 1-safe if the net is. The limits on inserted and ignored events bound the cost of a run, and are
 * not part of the net.
 */
public final class UnfoldedNet {
  private final TraceNet problem;
  private final NetBuilder builder;
  private final Set<String> ids = new HashSet<>();
  private final List<Step> steps = new ArrayList<>();
  private final DawNet net;

  public UnfoldedNet(TraceNet problem) {
    this.problem = problem;
    DawNet model = problem.net();
    builder = new NetBuilder(model.name(), model.data());
    // The model's places keep their indices, so its arcs are also arcs of this net.
    model.places().forEach(place -> ids.add(builder.place(place.id()).id()));
    model.transitions().forEach(transition -> ids.add(transition.id()));
    List<Arc> chain =
        IntStream.rangeClosed(0, problem.length()).mapToObj(i -> arc("e" + i)).toList();
    Arc last = chain.get(problem.length());
    // In an open trace, steps can be inserted only while this place is marked: until the last
    // event.
    List<Arc> observing =
        problem.trace().open() && problem.length() > 0 ? List.of(arc("observing")) : List.of();

    addStart(with(observing, List.of(chain.get(0))));
    for (Transition transition : model.transitions()) {
      boolean anyGap = !problem.trace().open() || problem.length() > 0;
      if (anyGap && transition.observability() != Observability.ALWAYS) {
        addCopy(transition.id(), Step.unobserved(transition), observing, observing);
      }
      if (problem.trace().open()) {
        addCopy(
            fresh(transition.id() + "_later"),
            Step.pending(transition),
            List.of(last),
            List.of(last));
      }
    }
    for (int event = 0; event < problem.length(); event++) {
      List<Arc> from =
          with(List.of(chain.get(event)), event == problem.length() - 1 ? observing : List.of());
      addEvent(event, from, List.of(chain.get(event + 1)));
    }
    model.places().forEach(place -> builder.markFinal(place, model.finalMarking().tokens(place)));
    builder.markFinal(last.place(), 1);
    net = builder.build();
  }

  public DawNet net() {
    return net;
  }

  /** What a transition of this net stands for; nothing for the one that starts the case. */
  public Optional<Step> project(Transition transition) {
    return transition.index() == 0
        ? Optional.empty()
        : Optional.of(steps.get(transition.index() - 1));
  }

  /** The paper's projection of a firing sequence. */
  public List<Step> project(List<Transition> firings) {
    return firings.stream().flatMap(transition -> project(transition).stream()).toList();
  }

  private void addStart(List<Arc> trace) {
    DawNet model = problem.net();
    List<Arc> outputs = new ArrayList<>(trace);
    for (Place place : model.places()) {
      if (model.initialMarking().tokens(place) > 0) {
        outputs.add(new Arc(place, model.initialMarking().tokens(place)));
      }
    }
    boolean possible = true;
    List<Update> updates = new ArrayList<>();
    for (Variable input : model.inputs()) {
      Value known = problem.trace().inputs().get(input);
      boolean fits = known != null && input.domain().contains(known);
      possible &= known == null || fits;
      updates.add(
          new Update(
              input, known != null && fits ? Domain.only(input.type(), known) : input.domain()));
    }
    // A variable whose writers have no copy here must not turn into an input of this net.
    model.data().variables().stream()
        .filter(variable -> !model.inputs().contains(variable))
        .forEach(variable -> updates.add(Update.delete(variable)));
    Arc source = arc("case");
    builder.markInitial(source.place(), 1);
    String id = fresh("begin");
    builder.transition(
        id, id, Observability.NEVER, List.of(source), outputs, new Guard.Truth(possible), updates);
  }

  private void addEvent(int event, List<Arc> from, List<Arc> to) {
    for (Transition transition : problem.candidates(event)) {
      addCopy(
          fresh(transition.id() + "_e" + (event + 1)), Step.observed(transition, event), from, to);
    }
    if (problem.rules().maxIgnored() > 0) {
      String id = fresh("ignore_e" + (event + 1));
      builder.transition(id, id, Observability.NEVER, from, to, Guard.TRUE, List.of());
      steps.add(Step.ignored(event));
    }
  }

  private void addCopy(String id, Step step, List<Arc> from, List<Arc> to) {
    Transition original = step.fired();
    Map<Variable, Value> logged = problem.logged(step);
    List<Update> updates = new ArrayList<>();
    for (Update update : original.updates()) {
      Variable variable = update.variable();
      Value value = update.values() == null ? null : logged.get(variable);
      updates.add(
          value == null ? update : new Update(variable, Domain.only(variable.type(), value)));
    }
    List<Guard> guards = new ArrayList<>(List.of(original.guard()));
    for (Variable variable : problem.carried(step)) {
      Value value = requireNonNull(logged.get(variable));
      guards.add(
          variable.domain().contains(value)
              ? new Guard.Comparison(
                  new Term.Read(variable, true), Relation.EQUAL, new Term.Constant(value))
              : new Guard.Truth(false));
    }
    builder.transition(
        id,
        original.label(),
        original.observability(),
        with(original.inputs(), from),
        with(original.outputs(), to),
        Guard.and(guards),
        updates);
    steps.add(step);
  }

  private Arc arc(String place) {
    return new Arc(builder.place(fresh(place)), 1);
  }

  private String fresh(String wanted) {
    String id = wanted;
    while (!ids.add(id)) {
      id += "_";
    }
    return id;
  }

  private static List<Arc> with(List<Arc> arcs, List<Arc> more) {
    return Stream.concat(arcs.stream(), more.stream()).toList();
  }
}
