package io.tracerepair.data;

import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A concrete value. Its {@code toString} is the text that users see. */
public sealed interface Value extends Serializable {
  /** The narrowest type that admits this value. */
  Type type();

  /** Where the value lies on the number line; null for strings and booleans. */
  default @Nullable Rational magnitude() {
    return null;
  }

  static Value of(long integer) {
    return new Numeric(Rational.of(integer));
  }

  static Value of(Rational number) {
    return new Numeric(number);
  }

  static Value of(String text) {
    return new Text(text);
  }

  static Value of(boolean truth) {
    return new Bool(truth);
  }

  static Value of(Instant instant) {
    return new Date(instant.toEpochMilli());
  }

  /** An integer or an exact decimal. */
  record Numeric(Rational number) implements Value {
    @Override
    public Type type() {
      return number.isInteger() ? Type.INTEGER : Type.DECIMAL;
    }

    @Override
    public Rational magnitude() {
      return number;
    }

    @Override
    public String toString() {
      return number.toString();
    }

    /** Written out, which is much quicker without the optimising compiler. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric that && number.equals(that.number);
    }

    @Override
    public int hashCode() {
      return number.hashCode();
    }
  }

  /** A string. */
  record Text(String text) implements Value {
    @Override
    public Type type() {
      return Type.STRING;
    }

    @Override
    public String toString() {
      return text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /** True or false. */
  record Bool(boolean truth) implements Value {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }

    @Override
    public String toString() {
      return Boolean.toString(truth);
    }
  }

  /** An instant. In arithmetic it is a whole number of milliseconds since 1970. */
  record Date(long epochMillis) implements Value {
    @Override
    public Type type() {
      return Type.DATE;
    }

    @Override
    public Rational magnitude() {
      return Rational.of(epochMillis);
    }

    @Override
    public String toString() {
      return Instant.ofEpochMilli(epochMillis).toString();
    }
  }
}
