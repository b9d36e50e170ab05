package io.tracerepair.planning.k;

/** A conjunct in the body of a rule. Its {@code toString} is in the syntax of K. */
public sealed interface Condition {
  /**
   * A fluent, an action or a background atom.
   *
   * @param opposite strong negation, {@code -f}: the fluent is known to be false
   * @param absent default negation, {@code not f}: the literal is not known to be true
   */
  record Literal(Atom atom, boolean opposite, boolean absent) implements Condition {
    public static Literal of(String predicate, String... arguments) {
      return new Literal(Atom.of(predicate, arguments), false, false);
    }

    /** This literal with a minus sign. */
    public Literal minus() {
      return new Literal(atom, true, absent);
    }

    /** The condition that holds exactly when this one does not. */
    public Literal not() {
      return new Literal(atom, opposite, !absent);
    }

    String signs() {
      return (absent ? "not " : "") + (opposite ? "-" : "");
    }

    @Override
    public String toString() {
      return signs() + atom;
    }
  }

  /** Two terms are the same constant, or are not. */
  record Equality(String left, boolean equal, String right) implements Condition {
    public Equality {
      Atom.requireTerm(left);
      Atom.requireTerm(right);
    }

    @Override
    public String toString() {
      return left + (equal ? " == " : " != ") + right;
    }
  }
}
