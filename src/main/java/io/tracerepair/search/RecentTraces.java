package io.tracerepair.search;

import io.tracerepair.repair.Trace;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * What was worked out for the traces seen last, up to a total weight. The least used goes first.
 */
final class RecentTraces<V> {
  private record Entry<V>(V value, long weight) {}

  private final long capacity;
  private final ToLongFunction<V> weigher;
  private final LinkedHashMap<Trace, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  /** An entry weighs its trace's events and what the weigher says of its value. */
  RecentTraces(long capacity, ToLongFunction<V> weigher) {
    this.capacity = capacity;
    this.weigher = weigher;
  }

  V get(Trace trace, Function<Trace, V> compute) {
    Entry<V> entry = entries.get(trace);
    if (entry == null) {
      V value = compute.apply(trace);
      entry = new Entry<>(value, 1 + trace.events().size() + weigher.applyAsLong(value));
      entries.put(trace, entry);
      weight += entry.weight;
      for (Iterator<Entry<V>> oldest = entries.values().iterator();
          weight > capacity;
          oldest.remove()) {
        weight -= oldest.next().weight;
      }
    }
    return entry.value;
  }
}
