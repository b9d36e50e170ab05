package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainAndCheckTest {
  private static final String MODEL = "sample-logs/loan.yaml";
  private static final String LOG = "sample-logs/loan.csv";

  @TempDir Path folder;

  @Test
  void explainShowsStepsValuesAndAlternatives() {
    assertThat(Run.of("explain", "--model", MODEL, "--log", LOG, "--case", "C").out())
        .startsWith("Case C is repaired: 6 events inserted.")
        .containsPattern("1 +ask application documents +certain +loanType must be w\n")
        .containsPattern(
            "4 +2024-03-20T11:05:00Z +senior credit officer approval +request = 60000; loan = 50000\n")
        .contains("Best repairs: 2.", "2. [ask application documents], [send worker application]");
  }

  @Test
  void explainPointsAtTheEventThatGoesWrong() {
    assertThat(Run.of("explain", "--model", MODEL, "--log", LOG, "--case", "D").out())
        .contains(
            "Case D is unrepairable (guard_fails).",
            "needs request >= 100000, but request is 0..30000.")
        .containsPattern("bank credit committee approval +<- goes wrong here");
  }

  @Test
  void checkDescribesAndDrawsAModel() {
    Run run = Run.withoutSpark("check", "--model", MODEL, "--draw", folder.resolve("loan.svg"));
    assertThat(run.exit()).isZero();
    assertThat(run.out().replaceAll(" +", " "))
        .contains(
            "workflow net yes",
            "bounded yes",
            "1-safe yes",
            "T1 'ask application documents' with loanType = s",
            "fire in no complete run none");
    assertThat(folder.resolve("loan.svg")).content().contains("<svg", "issue loan");
  }

  @Test
  void checkListsTheNamesThatDoNotMatch() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"), "case,activity,requests\n1,issue loans,5\n2,issue loans,\n");
    assertThat(Run.of("check", "--model", MODEL, "--log", log).out())
        .contains(
            "'issue loans' (2 events; did you mean 'issue loan'?)",
            "request (the log has 'requests'; see --variable-map)")
        .containsPattern("labels not in the log +'ask application documents'");
  }

  @Test
  void aModelThatCannotFinishFailsTheCheckAndIsNotRepairedWith() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("stuck.yaml"),
            """
        variables: {age: {type: integer, min: 0}}
        transitions:
          a: {inflows: [start], outflows: [end], guard: age < 0}
        """);
    Run check = Run.withoutSpark("check", "--model", model);
    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.out())
        .contains("no. 'a' needs age < 0, but age is >= 0.", "age (an input of the case)");

    Run repair =
        Run.withoutSpark(
            "repair", "--model", model, "--log", LOG, "--output", folder.resolve("out"));
    assertThat(repair.exit()).isEqualTo(2);
    assertThat(repair.err()).contains("stuck.yaml: the model cannot finish. 'a' needs age < 0");
  }
}
