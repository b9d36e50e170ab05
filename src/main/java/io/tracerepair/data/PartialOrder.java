package io.tracerepair.data;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A reflexive, antisymmetric and transitive order on a finite set: each value's upper set. */
public record PartialOrder(Map<Value, Set<Value>> atLeast) implements Serializable {
  /**
   * The least order on the values in which each pair's key is below its value.
   *
   * @throws IllegalArgumentException if a pair names another value, or the pairs form a cycle
   */
  public static PartialOrder of(Collection<Value> values, List<Map.Entry<Value, Value>> pairs) {
    Map<Value, Set<Value>> atLeast = new LinkedHashMap<>();
    values.forEach(value -> atLeast.put(value, new LinkedHashSet<>(List.of(value))));
    for (Map.Entry<Value, Value> pair : pairs) {
      Value low = pair.getKey();
      Set<Value> above = atLeast.get(pair.getValue());
      if (above == null || !atLeast.containsKey(low)) {
        throw new IllegalArgumentException(
            "the order names '"
                + (above == null ? pair.getValue() : low)
                + "', which is not a value");
      }
      if (above.contains(low) && !low.equals(pair.getValue())) {
        throw new IllegalArgumentException(
            "the order has a cycle through '" + low + "' and '" + pair.getValue() + "'");
      }
      List<Value> gained = List.copyOf(above);
      atLeast.values().stream().filter(set -> set.contains(low)).forEach(set -> set.addAll(gained));
    }
    return new PartialOrder(Collections.unmodifiableMap(atLeast));
  }

  public boolean atMost(Value low, Value high) {
    return atLeast.getOrDefault(low, Set.of()).contains(high);
  }
}
