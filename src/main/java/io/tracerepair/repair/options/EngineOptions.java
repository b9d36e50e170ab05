package io.tracerepair.repair.options;

import java.util.List;

/** Which engine finds repairs, and its budgets. */
public final class EngineOptions {
  /** The engines. */
  public enum EngineName {
    SEARCH,
    CLINGO,
    DLVK
  }

  public static final Option<EngineName> ENGINE =
      Option.choice("engine", EngineName.class, "What finds the repairs.");
  public static final Option<Integer> MAX_STATES =
      Option.count("max-states", 1, "The states that the search may visit for one case.")
          .orElse("1000000");
  public static final Option<String> PLANNER =
      Option.text(
          "planner", "FILE", "The clingo or DLV binary, which Spark ships to the executors.");

  public static final List<Option<?>> ALL = List.of(ENGINE, MAX_STATES, PLANNER);

  private EngineOptions() {}
}
