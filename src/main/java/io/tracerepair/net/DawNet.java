package io.tracerepair.net;

import io.tracerepair.data.DataModel;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A Petri net whose transitions have guards and write or delete variables. Immutable. */
public final class DawNet implements Serializable {
  private final String name;
  private final DataModel data;
  private final List<Place> places;
  private final List<Transition> transitions;
  private final Marking initialMarking;
  private final Marking finalMarking;
  private final Map<String, List<Transition>> byLabel = new LinkedHashMap<>();
  private final List<Variable> inputs;

  DawNet(
      String name,
      DataModel data,
      List<Place> places,
      List<Transition> transitions,
      Marking initialMarking,
      Marking finalMarking) {
    this.name = name;
    this.data = data;
    this.places = List.copyOf(places);
    this.transitions = List.copyOf(transitions);
    this.initialMarking = initialMarking;
    this.finalMarking = finalMarking;
    Set<Variable> updated = new HashSet<>();
    for (Transition transition : transitions) {
      transition.updates().forEach(update -> updated.add(update.variable()));
      if (!transition.isSilent()) {
        byLabel.computeIfAbsent(transition.label(), label -> new ArrayList<>()).add(transition);
      }
    }
    byLabel.replaceAll((label, same) -> List.copyOf(same));
    this.inputs = data.variables().stream().filter(v -> !updated.contains(v)).toList();
  }

  public String name() {
    return name;
  }

  public DataModel data() {
    return data;
  }

  public List<Place> places() {
    return places;
  }

  public List<Transition> transitions() {
    return transitions;
  }

  public Marking initialMarking() {
    return initialMarking;
  }

  public Marking finalMarking() {
    return finalMarking;
  }

  /** The labels of the transitions that are not silent, in the order of the model. */
  public Set<String> labels() {
    return Collections.unmodifiableSet(byLabel.keySet());
  }

  /** The transitions that an event with this activity may be. */
  public List<Transition> labelled(String activity) {
    return byLabel.getOrDefault(activity, List.of());
  }

  /** The variables that no transition updates: each holds one value throughout a case. */
  public List<Variable> inputs() {
    return inputs;
  }

  /** The same net with each transition replaced by one of the same index. */
  public DawNet withTransitions(UnaryOperator<Transition> change) {
    List<Transition> changed = transitions.stream().map(change).toList();
    return new DawNet(name, data, places, changed, initialMarking, finalMarking);
  }
}
