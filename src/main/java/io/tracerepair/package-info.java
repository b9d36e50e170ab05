/**
 * The library for notebooks and Spark programs. {@link io.tracerepair.TraceRepair}, its options and
 * its {@link io.tracerepair.RepairResult} are stable; the other packages are not.
 */
@NullMarked
package io.tracerepair;

import org.jspecify.annotations.NullMarked;
