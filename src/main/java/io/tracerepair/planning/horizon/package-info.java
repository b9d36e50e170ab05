/**
 * What a planner cannot tell: whether a better plan lies beyond the horizon that it searched. The
 * arguments here over-estimate the runs of a trace net without listing its states, so their "no" is
 * a proof. They never yield a plan.
 */
@NullMarked
package io.tracerepair.planning.horizon;

import org.jspecify.annotations.NullMarked;
