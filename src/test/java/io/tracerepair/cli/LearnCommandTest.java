package io.tracerepair.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonParser;
import io.tracerepair.Output;
import io.tracerepair.RepairResult;
import io.tracerepair.TraceRepair;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.LazySession;
import io.tracerepair.spark.TestSpark;
import io.tracerepair.testing.Orders;
import io.tracerepair.testing.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A process that is learnt once, and the file that keeps it. */
class LearnCommandTest {
  private static final Orders TRUTH = Shop.USUAL.between(0, 50);
  private static final Orders LOG = Shop.lossy(0.1, TRUTH);

  @TempDir static Path shared;
  private static Path history;
  private static Path learnt;
  private static Run learning;

  @TempDir Path temp;

  @BeforeAll
  static void learn() throws IOException {
    // A column that repeats the id is as good a clue as any.
    List<String> lines = Files.readAllLines(Shop.before(40, LOG).write(shared, false));
    lines.replaceAll(
        line -> line + "," + line.substring(0, line.indexOf(',')).replace("case", "reference"));
    history = Files.write(shared.resolve("history.csv"), lines);
    learnt = shared.resolve("some folder/learnt.json");
    learning =
        Run.of("learn", "--log", history, "--output", learnt, "--fix", "all", "--fill", "user");
  }

  private Run repair(Path log, Path file, Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "repair",
                "--log",
                log,
                "--learnt",
                file,
                "--output",
                temp.resolve("out"),
                "--mode",
                "overwrite"));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  private Output output() {
    return new Output(temp.resolve("out"));
  }

  @Test
  void listsTheFindingsAndWritesOneFileWithoutAnyCasesId() throws IOException {
    assertThat(learning.exit()).as(learning.err()).isZero();
    assertThat(learning.out())
        .contains(
            "A repair would mend",
            "of 'Pick goods' went unlogged, at a steady rate. [lost:Pick goods]");
    assertThat(learnt.getParent().toFile().list()).containsExactly("learnt.json");
    assertThat(learnt).content().contains("Pick goods").doesNotContain("ORD1");
  }

  @Test
  void theFileIsTheSameFromAnyPartitionsAndRepairsItsOwnLogAsLearningDoes() throws IOException {
    LazySession session = new LazySession();
    session.get().conf().set("spark.sql.shuffle.partitions", 5);
    Path again = Files.copy(learnt, temp.resolve("again.json"));
    Run.in(session, "learn", "--log", history, "--output", again, "--fix", "all", "--fill", "user");
    assertThat(again).hasSameTextualContentAs(learnt);

    Run.of(
        "repair",
        "--log",
        history,
        "--output",
        temp.resolve("whole"),
        "--fix",
        "all",
        "--fill",
        "user",
        "--ending",
        "complete");
    Run run =
        repair(
            history,
            learnt,
            "--fix",
            "all",
            "--fill",
            "user",
            "--ending",
            "complete",
            "--fail-above",
            "drift=0");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("warning");
    String changes = "select * from changes order by all";
    assertThat(output().query(changes))
        .hasSizeGreaterThan(500)
        .isEqualTo(new Output(temp.resolve("whole")).query(changes));
  }

  @Test
  void fortyNewCasesAreRepairedAboutAsWellAsWithinTheWholeLog() throws IOException {
    Set<String> fresh =
        TRUTH.sequences().keySet().stream().skip(41 * 30).limit(40).collect(toSet());
    Orders forty =
        LOG.spoilt((row, random) -> fresh.contains(row.order()) ? List.of(row) : List.of());
    Run.of("repair", "--log", LOG.write(temp, false), "--output", temp.resolve("whole"));

    Run run = repair(forty.write(temp, false), learnt, "--fail-above", "drift=0");

    assertThat(run.exit()).as(run.err()).isZero();
    long spoilt =
        fresh.stream()
            .filter(id -> !TRUTH.sequences().get(id).equals(forty.sequences().get(id)))
            .count();
    assertThat(spoilt).isGreaterThan(10);
    assertThat(wrong(output(), fresh))
        .isLessThan(spoilt / 3)
        .isLessThanOrEqualTo(wrong(new Output(temp.resolve("whole")), fresh) + 1);
  }

  private static long wrong(Output output, Set<String> ids) {
    List<String> cases =
        output.query(
            "select \"case\", list(activity order by repair_position) from events group by 1");
    Map<String, List<String>> truth = TRUTH.sequences();
    return ids.stream().filter(id -> !cases.contains(id + "|" + truth.get(id))).count();
  }

  @Test
  void aRunningCaseGainsNoStepThatIsStillToCome() throws IOException {
    Run run =
        repair(Shop.night(45, TRUTH).write(temp, false), learnt, "--fail-above", "lost=0,drift=0");

    assertThat(run.exit()).as(run.err()).isZero();
  }

  /** Only a declined order ends with a letter, but any may be waiting after one. */
  @Test
  void aRunningCaseGainsNoStepThatItsEndWouldImply() throws IOException {
    Map<String, List<String>> cases = TRUTH.sequences();
    Orders log =
        TRUTH.spoilt(
            (row, random) ->
                row.activity()
                        .equals(
                            cases.get(row.order()).contains("Decline order")
                                ? "Decline order"
                                : "Check credit")
                    ? List.of(row, row.named("Send letter").later(60))
                    : List.of(row));
    Path file = temp.resolve("letters.json");
    Run.of(
        "learn",
        "--log",
        Shop.lossy(0.1, Shop.before(40, log)).write(temp, false),
        "--output",
        file);
    Path night = Shop.night(45, log).write(temp, false);

    assertThat(repair(night, file, "--fail-above", "lost=0").exit()).isZero();
    repair(night, file, "--ending", "complete");
    assertThat(
            output().query("select distinct activity from events where repair_origin = 'inserted'"))
        .isNotEmpty();
  }

  @Test
  void driftWarnsAndTripsItsGateUntilItIsRejectedAndANewStepIsNotTakenForALoss()
      throws IOException {
    Path log =
        Shop.USUAL
            .between(44, 46)
            .renamed(
                (row, random) ->
                    row.activity().equals("Ship goods") && row.order().endsWith("0")
                        ? "Hand over"
                        : row.activity())
            .write(temp, false);

    Run run = repair(log, learnt, "--fail-above", "drift=0,lost=0");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err())
        .contains(
            "warning: 'Hand over' is new: ", "drift=0 tripped: 1 finding: drift:new:Hand over")
        .doesNotContain("lost=0");
    run = repair(log, learnt, "--fail-above", "drift=0", "--reject", "drift:new:*");
    assertThat(run.exit()).isZero();
    assertThat(run.err() + run.out()).doesNotContain("is new");
  }

  @Test
  void anOutageIsFoundInRowsThatAllLieInIt() throws IOException {
    Orders out =
        Shop.USUAL
            .between(46, 48)
            .spoilt(
                (row, random) -> row.activity().equals("Pick goods") ? List.of() : List.of(row));

    assertThat(repair(out.write(temp, false), learnt).out())
        .contains("nearly all of 'Pick goods' has gone unlogged", "[lost:Pick goods@2024-02-1");
    assertThat(output().query("select count(*) from changes where now = 'inserted'"))
        .containsExactly("" + (Shop.USUAL.between(46, 48).rows().size() - out.rows().size()));

    // On an earlier night it had a start that these rows do not show.
    repair(out.write(temp, false), learnt, "--reject", "lost:Pick goods@2024-02-11");
    assertThat(output().query("select finding from changes")).isEmpty();
  }

  @Test
  void aFileThatIsDamagedNewerOrOfSomethingElseIsRefused() throws IOException {
    String text = Files.readString(learnt);
    Map<String, String> refusals =
        Map.of(
            text.substring(0, text.length() / 2),
            "is damaged: ",
            text.replace("Pick goods", "Pack goods"),
            "is damaged: its content does not match its checksum; write it anew",
            text.replace("\"format_version\": 1", "\"format_version\": 2"),
            "has format version 2, and this release reads only 1",
            text.substring(0, text.indexOf("\"learnt\":")) + "\"learnt\": " + "[".repeat(100_000),
            "is damaged: Nesting limit",
            "{\"product\": \"trace-repair\", \"format_version\": 1}",
            "is no learnt file",
            "case,activity\n",
            "is no learnt file",
            "",
            "is no learnt file");
    Path file = temp.resolve("bad.json");
    for (Map.Entry<String, String> bad : refusals.entrySet()) {
      assertRefused(
          repair(history, Files.writeString(file, bad.getKey())), file + ": " + bad.getValue());
    }
    assertThatThrownBy(
            () -> LearntFile.read("big", new byte[LearntFile.MAX_BYTES + 1], DawNet.NONE))
        .hasMessageContaining("larger than 128 MB");
    assertRefused(repair(history, temp.resolve("none")), "none: there is no such file");
    assertRefused(
        repair(history, learnt, "--model", "sample-logs/loan.yaml"),
        "was learnt without a model, but this run has one");
    assertRefused(
        repair(Path.of("sample-logs/loan.csv"), learnt), "was learnt from another process");
    assertRefused(
        Run.of("learn", "--log", history, "--output", history),
        "exists and is no learnt file; choose another --output");
    assertThat(temp.resolve("out/_SUCCESS")).doesNotExist();

    String indented =
        new GsonBuilder().setPrettyPrinting().create().toJson(JsonParser.parseString(text));
    assertThat(
            LearntFile.read("indented", indented.replace("\n", "\r\n").getBytes(UTF_8), DawNet.NONE)
                .checksum())
        .isSubstringOf(text);
  }

  @Test
  void withAModelTheFileIsForThatModelAndWhatItLacksIsLearntFromTheRows() throws IOException {
    Path file = temp.resolve("loan.json");
    Path log = Path.of("sample-logs/loan.csv");
    Run.of("learn", "--model", "sample-logs/loan.yaml", "--log", log, "--output", file);
    Run.of(
        "repair",
        "--model",
        "sample-logs/loan.yaml",
        "--log",
        log,
        "--output",
        temp.resolve("whole"),
        "--choose",
        "likeliest",
        "--fix",
        "all");

    Run run =
        repair(
            log, file, "--model", "sample-logs/loan.yaml", "--choose", "likeliest", "--fix", "all");

    assertThat(run.err())
        .contains("was not learnt for --fix times", "was not learnt for --fix deviations");
    String cases = "select * from cases order by all";
    assertThat(output().query(cases)).isEqualTo(new Output(temp.resolve("whole")).query(cases));
    assertRefused(
        repair(log, file, "--model", "sample-logs/complaint.yaml"),
        "was learnt with another model");
    assertRefused(repair(log, file), "was learnt with a model, but this run has none");
  }

  @Test
  void theLibraryLearnsAndTellsWhichGatesTrip() throws IOException {
    Dataset<Row> log =
        TestSpark.session().read().option("header", true).csv("sample-logs/orders.csv");
    String file = temp.resolve("orders.json").toUri().toString();
    TraceRepair.learn(log, null, file, Options.NONE).close();

    Options options =
        Options.NONE
            .with("learnt", file)
            .with("reject", "label:*")
            .with("fail-above", "labels=0,duplicates=0");
    try (RepairResult result = TraceRepair.repair(log.where("`case` like '%3'"), options)) {
      assertThat(result.trippedGates())
          .singleElement()
          .asString()
          .startsWith("Quality gate duplicates=0 tripped: ")
          .endsWith("duplicates:@2025-03-11");
    }
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.exit()).isEqualTo(2);
  }
}
