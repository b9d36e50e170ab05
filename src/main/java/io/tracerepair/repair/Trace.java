package io.tracerepair.repair;

import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What was observed of one case. Events that only pass through are no part of it.
 *
 * @param inputs the known values of the net's input variables, from the case's own attributes
 * @param open whether the case may still be running, so that nothing is inserted after its end
 */
public record Trace(List<Event> events, Map<Variable, Value> inputs, boolean open)
    implements Serializable {
  public Trace {
    events = List.copyOf(fromZero(events));
    inputs = Values.of(inputs);
  }

  /** Clocks see only differences, so cases that are alike but for their dates have equal traces. */
  private static List<Event> fromZero(List<Event> events) {
    for (Event first : events) {
      if (first.time() != Event.NO_TIME) {
        return events.stream()
            .map(e -> e.time() == Event.NO_TIME ? e : e.withTime(e.time() - first.time()))
            .toList();
      }
    }
    return events;
  }

  /** A finished case with no known inputs. */
  public Trace(List<Event> events) {
    this(events, Map.of(), false);
  }

  public boolean hasTies() {
    for (Event event : events) {
      if (event.tie() != Event.NO_TIE) {
        return true;
      }
    }
    return false;
  }

  public boolean hasBlanks() {
    return events.stream().anyMatch(Event::isBlank);
  }

  /** The trace whose events happened in the order of their rows. */
  public Trace inInputOrder() {
    return new Trace(events.stream().map(e -> e.withTie(Event.NO_TIE)).toList(), inputs, open);
  }

  /** The index after the last event that is tied with this one. */
  public int endOfTie(int event) {
    int end = event + 1;
    while (end < events.size() && events.get(end).isTiedWith(events.get(event))) {
      end++;
    }
    return end;
  }
}
