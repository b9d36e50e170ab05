package io.tracerepair.data;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set of values of one type, which may be huge or unbounded. */
public sealed interface Domain extends Serializable {
  Type type();

  boolean contains(Value value);

  /** Every value of the type. */
  static Domain any(Type type) {
    return new Range(type, null, null);
  }

  /** Just this value, which the type must admit. */
  static Domain only(Type type, Value value) {
    return new Listed(type, Set.of(value));
  }

  /**
   * The values of a type between two bounds, both included. A null bound is no bound; strings and
   * booleans have none, and those of dates are in milliseconds since 1970.
   */
  record Range(Type type, @Nullable Rational min, @Nullable Rational max) implements Domain {
    public Range {
      if (!type.isArithmetic() && (min != null || max != null)) {
        throw new IllegalArgumentException("a " + type + " has no minimum or maximum");
      }
      if (type != Type.DECIMAL) {
        min = min == null ? null : min.ceiling();
        max = max == null ? null : max.floor();
      }
      if (min != null && max != null && min.compareTo(max) > 0) {
        throw new IllegalArgumentException(
            "no " + type + " lies between the minimum and the maximum");
      }
    }

    @Override
    public boolean contains(Value value) {
      Rational at = value.magnitude();
      return type.admits(value)
          && (at == null
              || ((min == null || min.compareTo(at) <= 0)
                  && (max == null || at.compareTo(max) <= 0)));
    }
  }

  /** Values named one by one. The set keeps the order in which they were given. */
  record Listed(Type type, Set<Value> values) implements Domain {
    public Listed {
      if (values.isEmpty()) {
        throw new IllegalArgumentException("the list of values is empty");
      }
      for (Value value : values) {
        if (!type.admits(value)) {
          throw new IllegalArgumentException("'" + value + "' is not of type " + type);
        }
      }
      values = Collections.unmodifiableSet(new LinkedHashSet<>(values));
    }

    @Override
    public boolean contains(Value value) {
      return values.contains(value);
    }
  }
}
