package io.tracerepair.planning.k;

import static java.util.stream.Collectors.joining;

import io.tracerepair.planning.k.PlanningProblem.Action;
import io.tracerepair.planning.k.PlanningProblem.Fluent;
import io.tracerepair.planning.k.Statement.Causation;
import java.util.List;
import java.util.StringJoiner;

/** Prints a planning problem in the syntax of DLV-K. */
public final class KText {
  private KText() {}

  /** The {@code .dl} file: the background knowledge. */
  public static String background(PlanningProblem problem) {
    return problem.background().stream().map(fact -> fact + ".\n").collect(joining());
  }

  /** The {@code .plan} file: the domain, the initial state and the goal. */
  public static String plan(PlanningProblem problem) {
    StringJoiner text = new StringJoiner("\n", "", "\n").add("fluents:");
    for (Fluent fluent : problem.fluents()) {
      String typing = fluent.type() == null ? "" : "(X) requires " + fluent.type() + "(X)";
      text.add("  " + fluent.name() + typing + ".");
    }
    text.add("\nactions:");
    for (Action action : problem.actions()) {
      text.add("  " + action.name() + (action.cost() == 0 ? "" : " costs " + action.cost()) + ".");
    }
    text.add("\nalways:");
    problem.always().forEach(statement -> text.add(line(statement)));
    text.add("\ninitially:");
    problem.initially().forEach(fluent -> text.add("  " + fluent + "."));
    return text.add("\ngoal:")
        .add(part("  ", problem.goal()) + "? (" + problem.length() + ")")
        .toString();
  }

  private static String line(Statement statement) {
    if (statement instanceof Causation rule) {
      return "  caused "
          + (rule.head() == null ? "false" : rule.head())
          + part(" if ", rule.when())
          + part(" after ", rule.after())
          + ".";
    }
    if (statement instanceof Statement.Executability rule) {
      return "  executable " + rule.action() + part(" if ", rule.when()) + ".";
    }
    return statement instanceof Statement.Heading heading
        ? "\n  % " + heading.text()
        : "  noConcurrency.";
  }

  private static String part(String keyword, List<? extends Condition> conditions) {
    return conditions.isEmpty()
        ? ""
        : conditions.stream().map(Condition::toString).collect(joining(", ", keyword, ""));
  }
}
