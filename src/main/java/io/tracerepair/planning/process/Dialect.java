package io.tracerepair.planning.process;

import io.tracerepair.planning.k.PlanningProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How to put a K problem to one kind of planner, and how to read its answer. */
public abstract sealed class Dialect permits Clingo, Dlvk {
  public static Dialect clingo() {
    return new Clingo();
  }

  public static Dialect dlvk() {
    return new Dlvk();
  }

  /** The name of the binary on a PATH. */
  public abstract String command();

  /** A sentence on where the planner can be had. */
  public abstract String howToGet();

  /** The planner's input, by the name of the file. */
  public abstract Map<String, String> files(PlanningProblem problem);

  /** The arguments that make it print a cheapest plan, when it runs in the folder of the files. */
  public abstract List<String> arguments(PlanningProblem problem);

  /** The arguments that make it stop by itself, should the JVM be killed before it. */
  abstract List<String> selfLimit(int seconds);

  /** The plan's actions in order, or nothing if the planner has shown that there is no plan. */
  abstract Optional<List<String>> read(ChildProcess.Exit exit);
}
