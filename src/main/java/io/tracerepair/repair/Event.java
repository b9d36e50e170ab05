package io.tracerepair.repair;

import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import java.util.Map;

/**
 * An observed event.
 *
 * @param activity a label of the model, spelt as the model spells it, or an unknown activity
 * @param values what was logged with it; a value need not lie in its variable's domain
 */
public record Event(String activity, Map<Variable, Value> values) implements Serializable {
  public Event {
    values = Map.copyOf(values);
  }

  public Event(String activity) {
    this(activity, Map.of());
  }
}
