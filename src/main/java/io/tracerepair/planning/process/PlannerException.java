package io.tracerepair.planning.process;

import org.jspecify.annotations.Nullable;

/** A planner could not be run, failed, or printed what is no answer. */
public final class PlannerException extends RuntimeException {
  PlannerException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
