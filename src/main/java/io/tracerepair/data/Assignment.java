package io.tracerepair.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A partial function from variables to values. */
public final class Assignment {
  private final @Nullable Value[] values;

  private Assignment(@Nullable Value[] values) {
    this.values = values;
  }

  /** The assignment in which every variable is undefined. */
  public static Assignment empty(DataModel model) {
    return new Assignment(new Value[model.variables().size()]);
  }

  /** The variable's value, or null if it is undefined. */
  public @Nullable Value get(Variable variable) {
    return values[variable.index()];
  }

  /** This assignment with one variable set, or made undefined by null. */
  public Assignment with(Variable variable, @Nullable Value value) {
    @Nullable Value[] changed = new Value[values.length];
    System.arraycopy(values, 0, changed, 0, values.length);
    changed[variable.index()] = value;
    return new Assignment(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assignment that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
