package io.tracerepair.net;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The paper's definition of a workflow net, as a check. */
public final class Workflow {
  private Workflow() {}

  /** Why the net is no workflow net, a clause for each fault; none if it is one. */
  public static List<String> faults(DawNet net) {
    List<Place> sources = untouched(net, Transition::outputs);
    List<Place> sinks = untouched(net, Transition::inputs);
    List<String> faults = new ArrayList<>();
    if (sources.size() != 1) {
      faults.add(
          sources.isEmpty() ? "it has no source place" : "it has several source places " + sources);
    }
    if (sinks.size() != 1) {
      faults.add(sinks.isEmpty() ? "it has no sink place" : "it has several sink places " + sinks);
    }
    if (faults.isEmpty()) {
      Set<Transition> between =
          reached(net, sources.get(0), Transition::inputs, Transition::outputs);
      between.retainAll(reached(net, sinks.get(0), Transition::outputs, Transition::inputs));
      List<Transition> astray =
          net.transitions().stream().filter(t -> !between.contains(t)).toList();
      if (!astray.isEmpty()) {
        faults.add("no path from " + sources.get(0) + " to " + sinks.get(0) + " passes " + astray);
      }
    }
    return faults;
  }

  private static List<Place> untouched(DawNet net, Function<Transition, List<Arc>> arcs) {
    Set<Place> places = new LinkedHashSet<>(net.places());
    net.transitions().forEach(t -> arcs.apply(t).forEach(arc -> places.remove(arc.place())));
    return List.copyOf(places);
  }

  private static Set<Transition> reached(
      DawNet net,
      Place start,
      Function<Transition, List<Arc>> from,
      Function<Transition, List<Arc>> to) {
    Set<Place> places = new HashSet<>(Set.of(start));
    Set<Transition> reached = new HashSet<>();
    for (int before = -1; before < reached.size(); ) {
      before = reached.size();
      for (Transition transition : net.transitions()) {
        if (from.apply(transition).stream().anyMatch(arc -> places.contains(arc.place()))
            && reached.add(transition)) {
          to.apply(transition).forEach(arc -> places.add(arc.place()));
        }
      }
    }
    return reached;
  }
}
