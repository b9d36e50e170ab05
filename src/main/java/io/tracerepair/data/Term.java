package io.tracerepair.data;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One side of a comparison. Its {@code toString} is in the syntax of guards. */
public sealed interface Term extends Serializable {
  /** The term's value across a firing, or null if an operand is undefined. */
  @Nullable Value evaluate(Assignment before, Assignment after);

  /** The type of the term; all arithmetic is decimal. */
  Type type();

  /** The variables in the term, from left to right. */
  Stream<Read> reads();

  /** A literal value. */
  record Constant(Value value) implements Term {
    @Override
    public Value evaluate(Assignment before, Assignment after) {
      return value;
    }

    @Override
    public Type type() {
      return value.type();
    }

    @Override
    public Stream<Read> reads() {
      return Stream.empty();
    }

    @Override
    public String toString() {
      return value.type().isNumeric() || value.type() == Type.BOOLEAN
          ? value.toString()
          : '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
  }

  /** A variable before the firing or, if primed, after it. */
  record Read(Variable variable, boolean primed) implements Term {
    private static final Pattern PLAIN =
        Pattern.compile("(?!(?i:true|false|not|and|or|def)$)[\\p{L}_][\\p{L}\\p{N}_]*");

    @Override
    public @Nullable Value evaluate(Assignment before, Assignment after) {
      return (primed ? after : before).get(variable);
    }

    @Override
    public Type type() {
      return variable.type();
    }

    @Override
    public Stream<Read> reads() {
      return Stream.of(this);
    }

    @Override
    public String toString() {
      String name = variable.name();
      return (PLAIN.matcher(name).matches() ? name : '`' + name.replace("`", "``") + '`')
          + (primed ? "'" : "");
    }
  }

  /** A sum, a difference, or a product of which one factor holds no variable. */
  record Arithmetic(Term left, Operator operator, Term right) implements Term {
    /** The operators of linear arithmetic. */
    public enum Operator {
      PLUS("+"),
      MINUS("-"),
      TIMES("*");

      private final String symbol;

      Operator(String symbol) {
        this.symbol = symbol;
      }
    }

    public Arithmetic {
      for (Term operand : List.of(left, right)) {
        if (!operand.type().isArithmetic()) {
          throw new IllegalArgumentException(
              "'"
                  + operator.symbol
                  + "' needs numbers, but "
                  + operand
                  + " is a "
                  + operand.type());
        }
      }
      if (operator == Operator.TIMES
          && left.reads().findAny().isPresent()
          && right.reads().findAny().isPresent()) {
        throw new IllegalArgumentException(
            "non-linear arithmetic is not supported: " + left + " is multiplied by " + right);
      }
    }

    @Override
    public @Nullable Value evaluate(Assignment before, Assignment after) {
      Value first = left.evaluate(before, after);
      Value second = right.evaluate(before, after);
      if (first == null || second == null) {
        return null;
      }
      Rational a = requireNonNull(first.magnitude());
      Rational b = requireNonNull(second.magnitude());
      return Value.of(
          switch (operator) {
            case PLUS -> a.plus(b);
            case MINUS -> a.minus(b);
            case TIMES -> a.times(b);
          });
    }

    @Override
    public Type type() {
      return Type.DECIMAL;
    }

    @Override
    public Stream<Read> reads() {
      return Stream.concat(left.reads(), right.reads());
    }

    @Override
    public String toString() {
      boolean wrapLeft = left instanceof Arithmetic && operator == Operator.TIMES;
      return (wrapLeft ? "(" + left + ")" : left.toString())
          + " "
          + operator.symbol
          + " "
          + (right instanceof Arithmetic ? "(" + right + ")" : right.toString());
    }
  }
}
