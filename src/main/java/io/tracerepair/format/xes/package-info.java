/**
 * XES as a stream of traces whose attributes are flat cells. One trace is in memory at a time, and
 * no DTD or external entity is ever loaded.
 */
@NullMarked
package io.tracerepair.format.xes;

import org.jspecify.annotations.NullMarked;
