package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.Output;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Findings that are rejected or accepted, and the gates that count the others. */
class DecisionsTest {
  private static final Path SAMPLE = Path.of("sample-logs/orders.csv");
  private static final String FINDINGS = "select distinct finding from changes";

  @TempDir Path temp;

  private Run repair(Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "repair", "--log", SAMPLE, "--output", temp.resolve("out"), "--mode", "overwrite"));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  private Output output() {
    return new Output(temp.resolve("out"));
  }

  @Test
  void withEveryFindingRejectedNothingChangesAndNoGateTrips() throws IOException {
    Run run =
        repair(
            "--fix",
            "all",
            "--fill",
            "user",
            "--reject",
            "*",
            "--accept",
            "*",
            "--fail-above",
            "lost=0,labels=0,duplicates=0,times=0,repaired=0");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).doesNotContain("Mended", "Seen but");
    assertThat(output().query(FINDINGS)).isEmpty();
    assertThat(output().summary().getAsJsonArray("findings"))
        .hasSizeGreaterThan(4)
        .allMatch(one -> one.getAsJsonObject().get("decision").getAsString().equals("rejected"));
  }

  @Test
  void aRejectedIncidentReturnsNeitherUnderADayNearbyNorAsAnotherFinding() throws IOException {
    Path job =
        Files.writeString(
            temp.resolve("job.yaml"),
            "reject: ['lost:Ship goods@2025-02-11', 'duplicates:@2025-03-10', 'label:send*']\naccept: ['label:CR_CHECK']\nfail-above: lost=0,duplicates=1,labels=0.2%,times=2%");

    Run run = repair("--config", job);

    // One copy has no true time, and so lies in no load.
    assertThat(output().query(FINDINGS))
        .containsExactlyInAnyOrder(
            "duplicates:copies",
            "label:CR_CHECK",
            "label:Send invoce",
            "times:placeholder@1900-01-01");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err().lines().filter(line -> line.startsWith("Quality gate")))
        .singleElement()
        .asString()
        .matches("Quality gate labels=0.2% tripped: 5 in 1,... rows \\(0.3%\\): label:Send invoce");
  }

  @Test
  void anAcceptedFindingIsMendedThoughItsKindIsOff() {
    Run run =
        repair(
            "--fix",
            "labels",
            "--accept",
            "lost:Ship goods@*",
            "times:placeholder@1900-01-01",
            "--fail-above",
            "duplicates=0,drift=0");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err())
        .contains(
            "no effect on duplicates without --fix duplicates",
            "no effect on drift without --learnt");
    assertThat(
            output()
                .query(
                    "select finding, count(distinct (case_id, position)) from changes where kind != 'labels' group by 1"))
        .containsExactlyInAnyOrder(
            "lost:Ship goods@2025-02-10|30", "times:placeholder@1900-01-01|20");
  }

  @Test
  void withAnExactModelTheGateCountsItsInsertionsAndEqualRowsCanBeAccepted() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("sample-logs/loan.csv")));
    lines.add(1, lines.get(1));
    Path log = Files.write(temp.resolve("loan.csv"), lines);

    Run run =
        Run.of(
            "repair",
            "--model",
            "sample-logs/loan.yaml",
            "--log",
            log,
            "--output",
            temp.resolve("out"),
            "--accept",
            "duplicates:equal",
            "--reject",
            "lost:issue loan",
            "--fail-above",
            "lost=0");

    assertThat(output().query("select count(*) from changes where kind = 'duplicates'"))
        .containsExactly("1");
    assertThat(run.err())
        .contains(
            "--always-observable keeps a step from being inserted",
            "lost=0 tripped: " + output().query("select sum(inserted) from cases").get(0) + " in ");
  }

  @Test
  void anIdsPatternMatchesItAndNoOther() {
    List<String> ids = List.of("a*", "a?", "ab", "a\\*", "a\\", "a\\\\", "a\\b", "a\\?", "a\n😀");
    for (String id : ids) {
      Decisions decisions =
          MeaningOptions.decisions(Options.NONE.with("reject", Decisions.pattern(id)));
      assertThat(ids.stream().filter(decisions::rejects)).containsExactly(id);
    }
  }
}
