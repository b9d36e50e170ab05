package io.tracerepair.planning.k;

import io.tracerepair.planning.k.Condition.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the section {@code always:} of a K program holds. */
public sealed interface Statement {
  /**
   * {@code caused head if when after after}. With nothing after, the rule is static.
   *
   * @param head the fluent that is made to hold; null for {@code false}
   * @param when conditions on the new state
   * @param after conditions on the old state and on the action taken in it
   */
  record Causation(@Nullable Literal head, List<Condition> when, List<Condition> after)
      implements Statement {
    public Causation {
      when = List.copyOf(when);
      after = List.copyOf(after);
    }

    public static Causation caused(Literal head) {
      return new Causation(head, List.of(), List.of());
    }

    public static Causation causedFalse() {
      return new Causation(null, List.of(), List.of());
    }

    public Causation when(Condition... conditions) {
      return new Causation(head, List.of(conditions), after);
    }

    public Causation after(Condition... conditions) {
      return new Causation(head, when, List.of(conditions));
    }
  }

  /** {@code executable action if when}. */
  record Executability(String action, List<Condition> when) implements Statement {}

  /** The macro for {@code caused false after a, b} on each pair of distinct actions. */
  record NoConcurrency() implements Statement {}

  /** A comment that heads a group of rules. It is one line of plain words. */
  record Heading(String text) implements Statement {
    public Heading {
      if (!text.matches("[\\w ,.:']*")) {
        throw new IllegalArgumentException("'" + text + "' is not plain words");
      }
    }
  }
}
