package io.tracerepair.planning.process;

import io.tracerepair.planning.k.Atom;
import io.tracerepair.planning.k.Condition.Literal;
import io.tracerepair.planning.k.PlanningProblem;
import io.tracerepair.planning.k.Statement;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A planner's binary on this machine. */
public record Planner(Dialect dialect, Path binary) {
  private static final int TRIAL_SECONDS = 60;

  /** One action that reaches the goal. */
  private static final PlanningProblem TRIAL =
      new PlanningProblem(
          List.of(Atom.of("unused")),
          List.of(
              new PlanningProblem.Fluent("ready", null), new PlanningProblem.Fluent("done", null)),
          List.of(new PlanningProblem.Action("go", 1)),
          List.of(
              new Statement.Executability("go", List.of(Literal.of("ready"))),
              Statement.Causation.caused(Literal.of("done")).after(Literal.of("go"))),
          List.of(Atom.of("ready")),
          List.of(Literal.of("done")),
          1);

  public Planner {
    binary = binary.toAbsolutePath();
  }

  /** The first of the dialect's binaries in a list of folders, given as the PATH gives them. */
  public static Optional<Planner> onPath(Dialect dialect, @Nullable String path) {
    return Arrays.stream(Objects.requireNonNullElse(path, "").split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, dialect.command()))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .map(file -> new Planner(dialect, file))
        .findFirst();
  }

  /**
   * The actions of a cheapest plan, or nothing if the problem has no plan of its length.
   *
   * @throws LimitException if the planner runs out of time or memory, or prints too much
   * @throws PlannerException if it fails
   */
  public Optional<List<String>> solve(PlanningProblem problem, Deadline deadline) {
    List<String> command = new ArrayList<>(List.of(binary.toString()));
    command.addAll(dialect.selfLimit(deadline.seconds()));
    command.addAll(dialect.arguments(problem));
    ChildProcess.Exit exit = ChildProcess.run(command, dialect.files(problem), deadline);
    Optional<List<String>> plan = dialect.read(exit);
    List<String> actions = problem.actions().stream().map(PlanningProblem.Action::name).toList();
    if (plan.isPresent() && !Set.copyOf(actions).containsAll(plan.get())) {
      throw exit.failure("gave a plan with a step that is no action of the problem");
    }
    return plan;
  }

  /**
   * Solves a problem of one step, which shows that the binary runs here and is of this dialect.
   *
   * @throws PlannerException if not
   */
  public void tryOut() {
    String failed = "the planner " + binary + " did not solve a trial problem";
    try {
      if (!solve(TRIAL, new Deadline(TRIAL_SECONDS, () -> false))
          .equals(Optional.of(List.of("go")))) {
        throw new PlannerException(failed, null);
      }
    } catch (LimitException e) {
      throw new PlannerException(failed + " within the limits on its time and output", e);
    }
  }
}
