package io.tracerepair.log;

import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Place;
import io.tracerepair.net.Transition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * A case-level column states its value on every row, but a variable that transitions write has none
 * before the first of them. So the value is not asked of the events that may come that early.
 */
final class CaseLevelWrites {
  private final Map<String, Set<Variable>> notYetWritten = new HashMap<>();

  CaseLevelWrites(LogLayout layout, DawNet net) {
    for (Variable variable : net.data().variables()) {
      if (layout.isCaseLevel(layout.columnOf(variable)) && !net.inputs().contains(variable)) {
        for (Transition early : beforeWriting(variable, net)) {
          if (net.labelled(early.label()).stream().allMatch(t -> t.writes(variable) == null)) {
            notYetWritten.computeIfAbsent(early.label(), label -> new HashSet<>()).add(variable);
          }
        }
      }
    }
  }

  /** The values of a row that its event must have. */
  Values at(String label, Values logged) {
    return logged.without(notYetWritten.getOrDefault(label, Set.of()));
  }

  /** At least all that can fire before the first write: tokens are never taken away here. */
  private static Set<Transition> beforeWriting(Variable variable, DawNet net) {
    Set<Place> marked = new HashSet<>(net.places());
    marked.removeIf(place -> net.initialMarking().tokens(place) == 0);
    Set<Transition> early = new HashSet<>();
    for (int before = -1; before < early.size(); ) {
      before = early.size();
      for (Transition t : net.transitions()) {
        if (t.writes(variable) == null
            && t.inputs().stream().allMatch(arc -> marked.contains(arc.place()))
            && early.add(t)) {
          t.outputs().forEach(arc -> marked.add(arc.place()));
        }
      }
    }
    return early;
  }
}
