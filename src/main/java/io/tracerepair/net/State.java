package io.tracerepair.net;

import io.tracerepair.data.Assignment;
import io.tracerepair.data.Domain;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A state of a DAW-net: a marking and an assignment. */
public record State(Marking marking, Assignment assignment) {
  /**
   * The paper's valid firing. This plain rule is what every repair is replayed with.
   *
   * @param written gives the value for each variable that the transition writes
   * @return the next state, or nothing if the firing is not valid
   */
  public Optional<State> fire(Transition transition, Function<Variable, @Nullable Value> written) {
    if (!marking.enables(transition)) {
      return Optional.empty();
    }
    Assignment next = assignment;
    for (Update update : transition.updates()) {
      Domain allowed = update.values();
      Value value = allowed == null ? null : written.apply(update.variable());
      if (allowed != null && (value == null || !allowed.contains(value))) {
        return Optional.empty();
      }
      next = next.with(update.variable(), value);
    }
    return transition.guard().holds(assignment, next)
        ? Optional.of(new State(marking.after(transition), next))
        : Optional.empty();
  }
}
