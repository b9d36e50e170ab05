package io.tracerepair.repair;

import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A value that was written but not logged.
 *
 * @param value one value that works; those of a repair together form a valid run
 * @param forced whether neither this repair nor an equally short one has the event write any other
 *     value; null if not established
 * @param possible the values that this repair allows, in words; null if not established
 */
public record Inferred(
    Variable variable, Value value, @Nullable Boolean forced, @Nullable String possible)
    implements Serializable {}
