package io.tracerepair.planning.process;

import io.tracerepair.repair.Reason;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** When the work on one case must stop: its time is up, or its task was cancelled. */
public final class Deadline {
  private final long start = System.nanoTime();
  private final int seconds;
  private final BooleanSupplier cancelled;

  /** Starts the clock. An interrupt of the working thread also counts as a cancellation. */
  public Deadline(int seconds, BooleanSupplier cancelled) {
    this.seconds = seconds;
    this.cancelled = cancelled;
  }

  int seconds() {
    return seconds;
  }

  /**
   * Returns only if the work may go on.
   *
   * @throws CancellationException if it was cancelled
   * @throws LimitException if the time is up
   */
  public void check() {
    if (Thread.currentThread().isInterrupted() || cancelled.getAsBoolean()) {
      throw new CancellationException("planning was cancelled");
    }
    if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(seconds)) {
      throw new LimitException(
          Reason.Code.PLANNER_TIMEOUT,
          "Planning did not finish within "
              + seconds
              + " s; raise --planner-timeout or use --engine search");
    }
  }
}
