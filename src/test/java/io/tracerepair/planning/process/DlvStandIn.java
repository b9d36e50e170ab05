package io.tracerepair.planning.process;

import io.tracerepair.planning.k.KParser;
import io.tracerepair.planning.k.PlanningProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Takes DLV's arguments and prints a plan as DLV does, but parses the files and asks clingo. */
final class DlvStandIn {
  private DlvStandIn() {}

  public static void main(String[] args) throws IOException {
    PlanningProblem problem =
        KParser.parse(
            Files.readString(Path.of(args[args.length - 2])),
            Files.readString(Path.of(args[args.length - 1])));
    if (!List.of(args)
        .containsAll(List.of("-silent", "-FPopt", "-n=1", "-planlength=" + problem.length()))) {
      throw new IllegalArgumentException(Arrays.toString(args));
    }
    Planner.onPath(Dialect.clingo(), System.getenv("PATH"))
        .orElseThrow()
        .solve(problem, new Deadline(60, () -> false))
        .ifPresent(
            plan ->
                System.out.println(
                    "PLAN: "
                        + String.join("; ", plan)
                        + "; (no action)".repeat(problem.length() - plan.size())));
  }
}
