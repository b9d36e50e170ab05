package io.tracerepair.repair;

import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An observed event. It has a time and a tie only where they can matter, so that more traces are
 * equal.
 *
 * @param activity a label of the model, spelt as the model spells it, an unknown activity, or empty
 * @param values what was logged with it; a value need not lie in its variable's domain
 * @param time in microseconds, which a {@link Trace} counts from its first; not before that of an
 *     earlier event; or {@link #NO_TIME}
 * @param tie the same for neighbours that may have happened in any order; else {@link #NO_TIE}
 */
public record Event(String activity, Values values, long time, int tie) implements Serializable {
  public static final long NO_TIME = Long.MIN_VALUE;
  public static final int NO_TIE = 0;

  public Event(String activity, Map<Variable, Value> values, long time, int tie) {
    this(activity, Values.of(values), time, tie);
  }

  public Event(String activity, Map<Variable, Value> values) {
    this(activity, values, NO_TIME, NO_TIE);
  }

  public Event(String activity) {
    this(activity, Values.NONE);
  }

  /** Whether the activity was lost, so that the event may be any observable transition. */
  public boolean isBlank() {
    return activity.isEmpty();
  }

  public boolean isTiedWith(Event neighbour) {
    return tie != NO_TIE && tie == neighbour.tie;
  }

  public Event withActivity(String other) {
    return new Event(other, values, time, tie);
  }

  public Event withValues(Map<Variable, Value> others) {
    return new Event(activity, others, time, tie);
  }

  public Event withTime(long other) {
    return new Event(activity, values, other, tie);
  }

  public Event withTie(int other) {
    return new Event(activity, values, time, other);
  }

  /** Only what control flow sees of it. */
  public Event bare() {
    return new Event(activity, Values.NONE, NO_TIME, tie);
  }

  /** Written out, as every case is looked up by its events. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Event that
        && time == that.time
        && tie == that.tie
        && activity.equals(that.activity)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return ((activity.hashCode() * 31 + values.hashCode()) * 31 + Long.hashCode(time)) * 31 + tie;
  }
}
