package io.tracerepair.data;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values that some variables have, in the order of the data model. It is immutable, so a row's
 * values go from its cells to the search without a copy.
 */
public final class Values extends AbstractMap<Variable, Value> implements Serializable {
  public static final Values NONE = new Values(new Variable[0], new Value[0]);

  private final Variable[] variables;
  private final Value[] values;

  private Values(Variable[] variables, Value[] values) {
    this.variables = variables;
    this.values = values;
  }

  public static Values of(Map<Variable, Value> map) {
    if (map instanceof Values same) {
      return same;
    }
    Values all = NONE;
    for (Map.Entry<Variable, Value> entry : map.entrySet()) {
      all = all.with(entry.getKey(), entry.getValue());
    }
    return all;
  }

  /** With the value of one more variable. */
  public Values with(Variable variable, Value value) {
    Variable[] named = new Variable[size() + 1];
    Value[] held = new Value[named.length];
    int at = 0;
    for (int i = 0; i < variables.length; i++) {
      boolean before = variables[i].index() < variable.index();
      named[before ? i : i + 1] = variables[i];
      held[before ? i : i + 1] = values[i];
      at += before ? 1 : 0;
    }
    named[at] = variable;
    held[at] = value;
    return new Values(named, held);
  }

  public Values without(Collection<Variable> dropped) {
    return dropped.isEmpty()
        ? this
        : of(Maps.filterKeys(this, variable -> !dropped.contains(variable)));
  }

  /** With each value replaced. It is this very object if none changes. */
  public Values replaced(BiFunction<Variable, Value, Value> change) {
    Value[] changed = new Value[values.length];
    for (int i = 0; i < values.length; i++) {
      changed[i] = change.apply(variables[i], values[i]);
    }
    return Arrays.equals(values, changed) ? this : new Values(variables, changed);
  }

  /** The variable at a place below {@link #size}. */
  public Variable variable(int place) {
    return variables[place];
  }

  public Value value(int place) {
    return values[place];
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isEmpty() {
    return values.length == 0;
  }

  @Override
  public @Nullable Value get(@Nullable Object variable) {
    for (int i = 0; i < variables.length; i++) {
      if (variables[i].equals(variable)) {
        return values[i];
      }
    }
    return null;
  }

  @Override
  public boolean containsKey(@Nullable Object variable) {
    return get(variable) != null;
  }

  @Override
  public void forEach(BiConsumer<? super Variable, ? super Value> action) {
    for (int i = 0; i < variables.length; i++) {
      action.accept(variables[i], values[i]);
    }
  }

  @Override
  public Set<Map.Entry<Variable, Value>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return values.length;
      }

      @Override
      public Iterator<Map.Entry<Variable, Value>> iterator() {
        return Iterators.transform(
            Iterators.forArray(variables), v -> Map.entry(v, requireNonNull(get(v))));
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Values that
        ? Arrays.equals(values, that.values) && Arrays.equals(variables, that.variables)
        : super.equals(other);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = 0; i < variables.length; i++) {
      hash += variables[i].hashCode() ^ values[i].hashCode();
    }
    return hash;
  }
}
