package io.tracerepair.repair.options;

import java.util.List;

/** How a log is damaged to measure its repair. */
public final class EvaluationOptions {
  public static final Option<Integer> SEED =
      Option.count("seed", 0, "Decides which events and values are removed.").orElse("1");

  public static final List<Option<?>> ALL = List.of(SEED);

  private EvaluationOptions() {}
}
