package io.tracerepair.planning.k;

import io.tracerepair.planning.k.Condition.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A K planning problem with action costs. A plan is a sequence of {@code length} steps, any of
 * which may be idle, from the initial state to one that meets the goal.
 *
 * @param background the facts that hold at all times
 * @param initially the fluents that hold at the start, beside what static rules cause
 */
public record PlanningProblem(
    List<Atom> background,
    List<Fluent> fluents,
    List<Action> actions,
    List<Statement> always,
    List<Atom> initially,
    List<Literal> goal,
    int length) {

  /**
   * The declaration of a fluent.
   *
   * @param type the background predicate that its one argument must satisfy; null if it has none
   */
  public record Fluent(String name, @Nullable String type) {}

  /** The declaration of an action. */
  public record Action(String name, int cost) {}
}
