package io.tracerepair.repair;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step of a repair with its values.
 *
 * @param inferred each unlogged write, in the order of the data model
 * @param certain for the k-th insertion of an activity, whether every repair inserts it at least k
 *     times; null if not established, and for other steps
 */
public record Firing(Step step, List<Inferred> inferred, @Nullable Boolean certain)
    implements Serializable {}
