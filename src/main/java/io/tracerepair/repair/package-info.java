/**
 * What it means to repair a trace: the trace net, repairs and outcomes, the interface of an engine,
 * and the replay that every repair must pass. Data flows trace → trace net → steps → outcome.
 */
@NullMarked
package io.tracerepair.repair;

import org.jspecify.annotations.NullMarked;
