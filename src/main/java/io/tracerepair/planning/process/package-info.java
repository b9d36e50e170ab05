/** Runs clingo or DLV on a K problem as a child process, within limits, and reads the plan. */
@NullMarked
package io.tracerepair.planning.process;

import org.jspecify.annotations.NullMarked;
