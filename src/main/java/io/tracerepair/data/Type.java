package io.tracerepair.data;

import java.util.Locale;

/** The kind of value that a variable holds. */
public enum Type {
  INTEGER,
  DECIMAL,
  STRING,
  BOOLEAN,
  DATE;

  public boolean isNumeric() {
    return this == INTEGER || this == DECIMAL;
  }

  /**
   * Whether values of this type lie on the number line, where they are ordered and can be added.
   */
  public boolean isArithmetic() {
    return isNumeric() || this == DATE;
  }

  /** Whether the value is of this type. Every integer is also a decimal. */
  public boolean admits(Value value) {
    return value.type() == this || (this == DECIMAL && value.type() == INTEGER);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
