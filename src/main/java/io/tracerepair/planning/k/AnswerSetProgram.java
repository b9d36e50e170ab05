package io.tracerepair.planning.k;

import static java.util.stream.Collectors.joining;

import io.tracerepair.planning.k.Condition.Literal;
import io.tracerepair.planning.k.PlanningProblem.Action;
import io.tracerepair.planning.k.Statement.Causation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Translates a K problem into a program for clingo whose answer sets are its trajectories, after
 * Eiter, Faber, Leone, Pfeifer and Polleres. Each fluent and action gets the time as a last
 * argument; the action at T leads from the state at T to that at T+1. Only the actions are shown.
 */
public final class AnswerSetProgram {
  private final PlanningProblem problem;
  private final Set<String> timed = new HashSet<>();
  private final Map<String, String> types = new HashMap<>();
  private final StringJoiner text = new StringJoiner("\n", "", "\n");

  private AnswerSetProgram(PlanningProblem problem) {
    this.problem = problem;
    problem.actions().forEach(action -> timed.add(action.name()));
    for (PlanningProblem.Fluent fluent : problem.fluents()) {
      timed.add(fluent.name());
      if (fluent.type() != null) {
        types.put(fluent.name(), fluent.type());
      }
    }
  }

  public static String of(PlanningProblem problem) {
    return new AnswerSetProgram(problem).translate();
  }

  private String translate() {
    text.add("#const length = " + problem.length() + ".");
    text.add("time(0..length).").add("step(0..length-1).");
    text.add("\n% Background");
    problem.background().forEach(fact -> text.add(fact + "."));
    problem.always().forEach(statement -> text.add(line(statement)));
    text.add("\n% Initial state");
    problem.initially().forEach(fluent -> text.add(at(fluent, "0") + "."));
    text.add("\n% Goal");
    problem.goal().forEach(literal -> text.add(":- " + at(literal.not(), "length") + "."));
    text.add("\n% Costs");
    for (Action action : problem.actions()) {
      if (action.cost() > 0) {
        text.add(":~ %1$s(T). [%2$s,%1$s,T]".formatted(action.name(), action.cost()));
      }
    }
    text.add("\n% The plan");
    problem.actions().forEach(action -> text.add("#show " + action.name() + "/1."));
    return text.toString();
  }

  private String line(Statement statement) {
    if (statement instanceof Causation rule) {
      return causation(rule);
    }
    if (statement instanceof Statement.Executability rule) {
      StringJoiner body = new StringJoiner(", ", " :- ", ".").add("step(T)");
      rule.when().forEach(condition -> body.add(at(condition, "T")));
      return "{ " + rule.action() + "(T) }" + body;
    }
    if (statement instanceof Statement.Heading heading) {
      return "\n% " + heading.text();
    }
    return problem.actions().stream()
        .map(action -> action.name() + "(T)")
        .collect(joining(";\n  ", ":- step(T), 2 {\n  ", " }."));
  }

  private String causation(Causation rule) {
    boolean isStatic = rule.after().isEmpty();
    String now = isStatic ? "T" : "T+1";
    StringJoiner body = new StringJoiner(", ", ":- ", ".").add(isStatic ? "time(T)" : "step(T)");
    rule.after().forEach(condition -> body.add(at(condition, "T")));
    rule.when().forEach(condition -> body.add(at(condition, now)));
    Literal head = rule.head();
    if (head == null) {
      return body.toString();
    }
    // K has only the well-typed instances of a rule.
    String type = types.get(head.atom().predicate());
    if (type != null) {
      body.add(new Atom(type, head.atom().arguments()).toString());
    }
    return at(head, now) + " " + body;
  }

  private String at(Condition condition, String time) {
    return condition instanceof Literal literal && timed.contains(literal.atom().predicate())
        ? literal.signs() + at(literal.atom(), time)
        : condition.toString();
  }

  private static String at(Atom atom, String time) {
    return Stream.concat(atom.arguments().stream(), Stream.of(time))
        .collect(joining(",", atom.predicate() + "(", ")"));
  }
}
