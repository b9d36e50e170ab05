package io.tracerepair.likelihood.sample;

import static java.util.stream.Collectors.toSet;

import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.repair.Trace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A case as it is learnt from.
 *
 * @param micros the time of each event in microseconds since 1970, or null
 * @param attributes by column, the text of each event's cell, which is empty if the cell is
 */
public record TimedTrace(
    String caseId, Trace trace, List<@Nullable Long> micros, Map<String, List<String>> attributes)
    implements Serializable {
  /** Of a wider log, only the first so many columns are evidence. */
  public static final int MOST_ATTRIBUTES = 40;

  public TimedTrace(String caseId, Trace trace, List<@Nullable Long> micros) {
    this(caseId, trace, micros, Map.of());
  }

  /**
   * The text of an attribute, or of a variable of the model, at the start of the case and then at
   * each event; empty where there is none.
   */
  public List<String> cells(String name) {
    List<String> cells = new ArrayList<>(micros.size() + 1);
    cells.add(text(trace.inputs(), name));
    if (attributes.containsKey(name)) {
      cells.addAll(attributes.get(name));
    } else {
      trace.events().forEach(event -> cells.add(text(event.values(), name)));
    }
    return cells;
  }

  private static String text(Map<Variable, Value> values, String name) {
    for (Map.Entry<Variable, Value> logged : values.entrySet()) {
      if (logged.getKey().name().equals(name)) {
        return logged.getValue().toString();
      }
    }
    return "";
  }

  /**
   * Whether an attribute holds the ids of its cases or of others, as a parent's or an order's
   * number does. What is learnt must not.
   */
  public static boolean namesCases(List<TimedTrace> cases, String attribute) {
    Set<String> ids = cases.stream().map(TimedTrace::caseId).collect(toSet());
    int valued = 0;
    int own = 0;
    Set<String> values = new HashSet<>();
    for (TimedTrace timed : cases) {
      List<String> cells = timed.cells(attribute).stream().filter(cell -> !cell.isEmpty()).toList();
      valued += cells.isEmpty() ? 0 : 1;
      own += cells.stream().anyMatch(cell -> cell.contains(timed.caseId)) ? 1 : 0;
      values.addAll(cells);
    }
    // Small numbers are ids by accident.
    long others = values.stream().filter(v -> ids.contains(v) && v.length() > 3).count();
    return 2 * own > valued || 2 * others > values.size();
  }

  /** A copy that has only the events at some indices. */
  public TimedTrace only(List<Integer> kept, boolean open) {
    Map<String, List<String>> cells = new HashMap<>();
    attributes.forEach((name, all) -> cells.put(name, at(kept, all)));
    return new TimedTrace(
        caseId, new Trace(at(kept, trace.events()), trace.inputs(), open), at(kept, micros), cells);
  }

  private static <T extends @Nullable Object> List<T> at(List<Integer> indices, List<T> all) {
    List<T> some = new ArrayList<>(indices.size());
    for (int index : indices) {
      some.add(all.get(index));
    }
    return some;
  }

  /** A number that looks random but depends on a case's id and a seed alone. */
  public static long hash(String caseId, long seed) {
    long hash = new SplittableRandom(seed).nextLong();
    for (int i = 0; i < caseId.length(); i++) {
      hash = (hash ^ caseId.charAt(i)) * 0x100000001B3L;
    }
    return new SplittableRandom(hash).nextLong();
  }
}
