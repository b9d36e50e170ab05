package io.tracerepair.repair;

import io.tracerepair.data.Domain;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The trace net W<sup>τ</sup>: the net, with a copy of a transition for each event that it may be,
 * chained in the order of the trace. Its complete runs are exactly the repairs of the trace.
 *
 * <p>This is the net in the form of a rule, which costs nothing to make. {@link UnfoldedNet} spells
 * it out as places and transitions.
 */
public record TraceNet(DawNet net, Trace trace, Rules rules) {
  /** The number of events. */
  public int length() {
    return trace.events().size();
  }

  /** The transitions that the event may be: they have its label and may write its values. */
  public List<Transition> candidates(int event) {
    Event observed = trace.events().get(event);
    List<Transition> candidates = new ArrayList<>();
    for (Transition transition : net.labelled(observed.activity())) {
      if (outOfRange(transition, observed) == null) {
        candidates.add(transition);
      }
    }
    return candidates;
  }

  /** The first variable that the transition writes, but cannot give the event's value. */
  public static @Nullable Variable outOfRange(Transition transition, Event event) {
    for (Update update : transition.updates()) {
      Value logged = event.values().get(update.variable());
      Domain allowed = update.values();
      if (logged != null && allowed != null && !allowed.contains(logged)) {
        return update.variable();
      }
    }
    return null;
  }

  /** The values that were logged with a step; none unless it is observed. */
  public Map<Variable, Value> logged(Step step) {
    return step.kind() == Step.Kind.OBSERVED ? trace.events().get(step.event()).values() : Map.of();
  }

  /** The logged variables that a step does not write and that must hold their value after it. */
  public List<Variable> carried(Step step) {
    List<Variable> carried = List.of();
    for (Variable variable : logged(step).keySet()) {
      if (rules.checkCarried() && step.fired().writes(variable) == null) {
        carried = carried.isEmpty() ? new ArrayList<>() : carried;
        carried.add(variable);
      }
    }
    if (carried.size() > 1) {
      carried.sort(Comparator.comparingInt(Variable::index));
    }
    return carried;
  }
}
