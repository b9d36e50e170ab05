package io.tracerepair.planning.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracerepair.planning.Fixtures;
import io.tracerepair.planning.encoding.Encoding;
import io.tracerepair.planning.encoding.Reduction;
import io.tracerepair.planning.k.PlanningProblem;
import io.tracerepair.testing.Nets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final PlanningProblem PROBLEM =
      new Encoding(new Reduction(Nets.loan()).apply(Fixtures.problem(Nets.loan())), 9).problem();

  @TempDir Path folder;

  /** Runs a script that first notes its working folder. */
  private Optional<List<String>> run(
      Dialect dialect, String script, int seconds, BooleanSupplier cancelled) throws IOException {
    Path binary =
        Fixtures.script(folder, "NOTES='" + folder + "'; pwd > \"$NOTES/cwd\"\n" + script);
    return new Planner(dialect, binary).solve(PROBLEM, new Deadline(seconds, cancelled));
  }

  private Optional<List<String>> run(Dialect dialect, String script) throws IOException {
    return run(dialect, script, 60, () -> false);
  }

  private String note(String name) throws IOException {
    return Files.readString(folder.resolve(name)).strip();
  }

  @Test
  void runsInAPrivateFolderWithoutInputAndRemovesIt() throws IOException {
    String script =
        """
        cat; ls -ld . > "$NOTES/mode"; echo "$@" > "$NOTES/arguments"
        mkdir litter; ln -s "$NOTES" litter/link
        test -s problem.plan && test -s background.dl && echo 'PLAN: t0_begin; t1_T1'
        """;
    assertThat(run(Dialect.dlvk(), script)).contains(List.of("t0_begin", "t1_T1"));
    assertThat(note("arguments"))
        .isEqualTo("-silent -FPopt -planlength=9 -N=9 -n=1 problem.plan background.dl");
    assertThat(note("mode")).startsWith("drwx------");
    assertThat(Path.of(note("cwd"))).doesNotExist();
  }

  @Test
  void aPathIsNeverReadByAShell() throws IOException {
    Path odd = Files.createDirectory(folder.resolve("a b;$(c) 'd"));
    Planner planner = new Planner(Dialect.dlvk(), Fixtures.script(odd, "echo 'PLAN: t0_begin'"));
    assertThat(planner.solve(PROBLEM, new Deadline(60, () -> false))).contains(List.of("t0_begin"));
  }

  @Test
  void aFailureQuotesStandardError() throws IOException {
    assertThatThrownBy(() -> run(Dialect.clingo(), "echo 'no licence' >&2; exit 65"))
        .isInstanceOf(PlannerException.class)
        .hasMessageEndingWith("failed (exit code 65): no licence");
    assertThat(Path.of(note("cwd"))).doesNotExist();
  }

  @Test
  void aPlanWithAnUnknownActionIsAFailure() {
    assertThatThrownBy(() -> run(Dialect.dlvk(), "echo 'PLAN: t0_begin, t1_T1'"))
        .hasMessageContaining("no action of the problem");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "[]", "{", "{\"Result\": \"UNKNOWN\", \"Call\": [{}]}", "{\"Result\": null}"})
  void outputThatIsNotClingosIsAFailure(String output) {
    assertThatThrownBy(() -> run(Dialect.clingo(), "echo '" + output + "'; exit 20"))
        .isInstanceOf(PlannerException.class)
        .hasMessageContaining("did not answer as clingo does");
  }

  @Test
  void endlessOutputAndLackOfMemoryAreLimits() {
    assertThatThrownBy(() -> run(Dialect.dlvk(), "exec yes"))
        .isInstanceOf(LimitException.class)
        .hasMessage("The planner printed more than 16 MB and was stopped");
    assertThatThrownBy(() -> run(Dialect.clingo(), "exit 33"))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("out of memory");
  }

  @ParameterizedTest
  @ValueSource(strings = {"time-out", "kill", "interrupt"})
  void theProcessAndItsChildrenEndWithTheWork(String how) throws Exception {
    String script =
        "sleep 600 & echo $$ $! > \"$NOTES/new\"; mv \"$NOTES/new\" \"$NOTES/pids\"; wait";
    BooleanSupplier cancelled =
        () -> {
          boolean started = Files.exists(folder.resolve("pids"));
          if (started && how.equals("interrupt")) {
            Thread.currentThread().interrupt();
          }
          return started && how.equals("kill");
        };

    assertThatThrownBy(
            () -> run(Dialect.dlvk(), script, how.equals("time-out") ? 2 : 60, cancelled))
        .isInstanceOf(how.equals("time-out") ? LimitException.class : CancellationException.class);

    assertThat(Thread.interrupted()).isEqualTo(how.equals("interrupt"));
    assertThat(Path.of(note("cwd"))).doesNotExist();
    for (String pid : note("pids").split(" ", -1)) {
      // A killed orphan stays listed until it is reaped, but loses its command.
      for (int i = 0; i < 100 && isRunning(pid); i++) {
        Thread.sleep(50);
      }
      assertThat(isRunning(pid)).as("process " + pid + " runs").isFalse();
    }
  }

  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid))
        .flatMap(process -> process.info().command())
        .isPresent();
  }

  @Test
  void theTrialTellsPlannersApart() {
    Path clingo = Fixtures.clingo().binary();
    new Planner(Dialect.clingo(), clingo).tryOut();
    assertThatThrownBy(() -> new Planner(Dialect.dlvk(), clingo).tryOut())
        .isInstanceOf(PlannerException.class);
    assertThatThrownBy(() -> new Planner(Dialect.dlvk(), Fixtures.script(folder, "true")).tryOut())
        .hasMessageEndingWith("did not solve a trial problem");
  }
}
