package io.tracerepair.planning.encoding;

import io.tracerepair.data.Guard;
import io.tracerepair.data.Term;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Place;
import io.tracerepair.net.Transition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Variables that comparisons tie to each other, or one whose old and new values are compared. Their
 * values cannot be merged into classes, but between two neighbouring constants a few are often as
 * good as all.
 *
 * @param cause the comparison that asks for the most values
 * @param spare how many values between two neighbouring constants are enough
 */
record RelatedVariables(Set<Variable> variables, Guard.Comparison cause, int spare) {
  /** The most values to list for a variable: the rule that keeps it functional squares this. */
  static final int MOST_VALUES = 256;

  /** More than can be listed, so that a domain is either listed whole or refused. */
  private static final int ALL = MOST_VALUES + 1;

  /** The group of each variable that has one. The net must be 1-safe. */
  static Map<Variable, RelatedVariables> in(DawNet net) {
    List<Guard.Comparison> ties =
        net.transitions().stream()
            .flatMap(transition -> transition.guard().comparisons())
            .filter(comparison -> comparison.reads().distinct().count() > 1)
            .toList();
    Map<Variable, Set<Variable>> members = new HashMap<>();
    for (Guard.Comparison tie : ties) {
      Set<Variable> merged = new LinkedHashSet<>();
      tie.reads()
          .map(Term.Read::variable)
          .forEach(variable -> merged.addAll(members.getOrDefault(variable, Set.of(variable))));
      merged.forEach(variable -> members.put(variable, merged));
    }
    Map<Variable, RelatedVariables> groups = new HashMap<>();
    for (Set<Variable> variables : new HashSet<>(members.values())) {
      List<Guard.Comparison> own =
          ties.stream()
              .filter(tie -> tie.reads().anyMatch(read -> variables.contains(read.variable())))
              .toList();
      RelatedVariables group = of(net, variables, own);
      variables.forEach(variable -> groups.put(variable, group));
    }
    return groups;
  }

  /**
   * Without arithmetic, only the order of values matters, so a run needs no more of them than it
   * makes writes. With equality alone, a value that no variable holds can be used again, so a run
   * needs no more than the variables hold before and after one firing.
   */
  private static RelatedVariables of(
      DawNet net, Set<Variable> variables, List<Guard.Comparison> ties) {
    for (Guard.Comparison tie : ties) {
      boolean plain = tie.left() instanceof Term.Read && tie.right() instanceof Term.Read;
      if (!plain || tie.left().type() != tie.right().type()) {
        return new RelatedVariables(variables, tie, ALL);
      }
    }
    int writes = mostWrites(net, variables);
    return ties.stream()
        .filter(tie -> tie.relation().needsOrder())
        .findFirst()
        .map(tie -> new RelatedVariables(variables, tie, writes))
        .orElse(
            new RelatedVariables(variables, ties.get(0), Math.min(writes, 2 * variables.size())));
  }

  private static int mostWrites(DawNet net, Set<Variable> variables) {
    long writes = net.inputs().stream().filter(variables::contains).count();
    for (Transition transition : net.transitions()) {
      long own = variables.stream().filter(variable -> transition.writes(variable) != null).count();
      writes += own > 0 && mayRepeat(net, transition) ? ALL : own;
    }
    return (int) Math.min(writes, ALL);
  }

  /** In a 1-safe net, a transition fires twice only if it lies on a cycle through each input. */
  private static boolean mayRepeat(DawNet net, Transition transition) {
    Set<Place> reached = new HashSet<>();
    transition.outputs().forEach(arc -> reached.add(arc.place()));
    for (int known = 0; known < reached.size(); ) {
      known = reached.size();
      for (Transition next : net.transitions()) {
        if (next.inputs().stream().anyMatch(arc -> reached.contains(arc.place()))) {
          next.outputs().forEach(arc -> reached.add(arc.place()));
        }
      }
    }
    return transition.inputs().stream().allMatch(arc -> reached.contains(arc.place()));
  }
}
