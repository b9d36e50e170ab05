package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.Output;
import io.tracerepair.spark.LazySession;
import io.tracerepair.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairCommandTest {
  private static final String MODEL =
      """
      variables: {x: {type: integer, min: 0, max: 9}}
      transitions:
        a: {inflows: [start], outflows: [p], updates: {x: any}}
        b: {inflows: [p], outflows: [q]}
        c: {inflows: [q], outflows: [r], guard: x = 3}
        again: {inflows: [r], outflows: [p], observable: never}
        d: {inflows: [r], outflows: [end]}
      """;
  private static final String HEADER = "case,activity,time,x,case:shop,note\n";
  private static final String ROWS =
      "select repair_position, activity, repair_origin, strftime(time, '%H:%M') from events order by \"case\", 1";

  @TempDir Path temp;
  private Path model;
  private Output output;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(temp.resolve("model.yaml"), MODEL);
    output = new Output(temp.resolve("the output"));
  }

  @Test
  void eachEventComesOutOnceWithItsValuesWhateverThePartitions() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int note = 0; note < 1500; note++) {
      int id = random.nextInt(500);
      rows.add(
          "%d,%s,%s,%s,shop %d,n%d"
              .formatted(
                  id,
                  "abbbccddz".charAt(random.nextInt(9)),
                  random.nextInt(20) == 0
                      ? ""
                      : "2024-01-01T1%d:00:00Z".formatted(random.nextInt(10)),
                  List.of("", "", "", "", "3", "3", "4").get(random.nextInt(7)),
                  id % 3,
                  note));
    }
    "abcd".chars().forEach(step -> rows.add("fits,%c,,,shop 0,".formatted(step) + step));
    Path log = log(String.join("\n", rows) + "\n7,a,yesterday,,shop 1,bad\n,a,,,,orphan");
    Output seven = new Output(temp.resolve("seven"));
    repairInPartitions(log, 1, output);
    repairInPartitions(log, 7, seven);

    assertThat(seven.folder().resolve("cases").toFile().list()).hasSize(7);
    seven.assertSameAs(output);
    assertThat(output.query("select distinct status from cases"))
        .containsExactlyInAnyOrder("fitting", "repaired", "unrepairable", "invalid");
    // An empty cell may have received a forced value, which is then listed as inferred.
    assertThat(
            output.query(
                """
            select concat_ws(',', "case", activity, coalesce(strftime(time, '%Y-%m-%dT%H:%M:%SZ'), ''),
              case when len(repair_values) > 0 then '' else coalesce(x::text, '') end, "case:shop", note)
            from events where repair_origin != 'inserted'"""))
        .containsExactlyInAnyOrderElementsOf(rows);
    assertThat(output.query("select line, case_id, raw from problems order by line"))
        .containsExactly("1506|7|7,a,yesterday,,shop 1,bad", "1507|null|,a,,,,orphan");
    assertThat(
            output.query(
                "select \"case\", count(*) filter (repair_origin = 'observed'), count(*) filter (repair_origin = 'inserted'), count(*) filter (repair_origin = 'ignored'), max(repair_position) from events group by 1"))
        .containsExactlyInAnyOrderElementsOf(
            output.query(
                "select case_id, observed, coalesce(inserted, 0), ignored, observed + coalesce(inserted, 0) + ignored from cases"));
  }

  @Test
  void insertedRowsKeepTheOrderOfTimeAmongIgnoredOnesAndTheirMarkInASecondRun() throws IOException {
    Path log =
        log(
            """
            1,a,2024-01-01T10:00:00Z,,north,
            1,z,2024-01-01T11:30:00Z,,north,
            1,d,2024-01-01T13:00:00Z,,north,
            2,d,,,south,""");
    Run run = succeeds(log, "--unknown-activities", "keep");
    List<String> rows =
        List.of(
            "1|a|observed|10:00",
            "2|b|inserted|11:00",
            "3|z|ignored|11:30",
            "4|c|inserted|12:00",
            "5|d|observed|13:00",
            "1|a|inserted|null",
            "2|b|inserted|null",
            "3|c|inserted|null",
            "4|d|observed|null");
    assertThat(output.query(ROWS)).isEqualTo(rows);
    assertThat(
            output.query(
                "select \"case\", \"case:shop\", x from events where activity = 'a' order by 1"))
        .containsExactly("1|north|3", "2|south|3");
    assertThat(run.out()).containsPattern("model lacks, in events\\s+1  'z'");

    Path first = output.folder();
    output = new Output(temp.resolve("second"));
    succeeds(first);
    assertThat(output.query(ROWS)).isEqualTo(rows);
    assertThat(output.query("select distinct status from cases")).containsExactly("fitting");
  }

  @Test
  void aReasonsPositionCountsIgnoredRowsAndAnOpenCaseEndsAtItsLastEvent() throws IOException {
    succeeds(
        log("1,z,,,,\n1,d,,,,\n1,b,,,,\n2,b,,,,"),
        "--unknown-activities",
        "keep",
        "--ending",
        "open");
    assertThat(
            output.query(
                "select status, reason_code, reason_position, array_to_string(firings, ' ') from cases order by case_id"))
        .containsExactly("unrepairable|wrong_order|3|null", "repaired|null|null|a b");
  }

  @Test
  void aTrippedGateExitsWith3AfterTheResultIsWritten() throws IOException {
    Path log = log("1,z,,,,\n2,a,,,,\n3,a,,,,\n4,a,,,,");
    succeeds(log, "--fail-above", "unrepairable=25%,undecided=0,repaired=3");
    Run run = repair(log, "--mode", "overwrite", "--fail-above", "unrepairable=24.9%,problems=0");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err())
        .containsOnlyOnce("Quality gate")
        .contains("unrepairable=24.9% tripped: 1 in 4 cases (25.0%)");
    assertThat(output.summary().toString()).contains("24.9%");
    assertThat(output.folder().resolve("_SUCCESS")).exists();
  }

  @Test
  void aFailedOverwriteLeavesTheOldResultAndFlagsWinOverTheJobFile() throws IOException {
    Path job =
        Files.writeString(
            temp.resolve("job.yaml"), "on-bad-record: fail\nmode: overwrite\nmax-inserted: 0\n");
    succeeds(log("1,a,,,,"), "--config", job, "--max-inserted", 3);
    Path bad = log("1,a,2024-01-01,,,\n2,a,2024-01-01,many,,");

    Run failed = repair(bad, "--config", job);
    assertThat(failed.exit()).isEqualTo(2);
    assertThat(failed.err()).contains("log.csv, line 3").doesNotContain("\tat ");
    assertThat(repair(bad).err()).startsWith("error: ").contains("--mode overwrite replaces it");
    assertThat(output.query("select case_id, status from cases")).containsExactly("1|repaired");
    assertThat(output.folder().toFile().list()).noneMatch(name -> name.startsWith("_trace"));
  }

  @Test
  void anOutputThatHoldsTheLogIsRefused() throws IOException {
    succeeds(log("1,a,,,,"));
    Run run = repair(temp.resolve("the out*/events"), "--mode", "overwrite");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("the output holds the input");
  }

  @Test
  void eventsArePartitionedByTheColumnsGiven() throws IOException {
    Path log = log("1,a,,,north,\n2,d,,,south,");
    assertThat(repair(log, "--partition-by", "shop").err()).contains("no such column");
    assertThat(output.folder()).doesNotExist();

    succeeds(log, "--partition-by", "case:shop,repair_origin");
    assertThat(output.folder().resolve("events/case%3Ashop=south/repair_origin=inserted"))
        .isDirectory();
    assertThat(
            TestSpark.session()
                .read()
                .parquet(output.folder().resolve("events").toString())
                .where("`case:shop` = 'north'")
                .count())
        .isEqualTo(4);

    succeeds(log(""), "--partition-by", "repair_origin", "--mode", "overwrite");
    assertThat(
            output.query(
                "select count(repair_origin) from events union all select count(status) from cases"))
        .containsExactly("0", "0");
  }

  @Test
  void sparksWriterTakesOverForAnotherCodecAndWritesTheSameTable() throws IOException {
    Path log =
        Files.writeString(
            temp.resolve("log.csv"),
            HEADER + "1,a,1500-01-01T10:00:00.000001Z,3,süd,\n1,d,2024-01-01T12:00:00Z,,süd,n\n");
    Output bySpark = new Output(temp.resolve("by spark"));
    assertThat(Run.of("repair", "--model", model, "--log", log, "--output", output.folder()).exit())
        .isZero();
    LazySession zstd = new LazySession();
    zstd.get().conf().set("spark.sql.parquet.compression.codec", "zstd");
    assertThat(
            Run.in(zstd, "repair", "--model", model, "--log", log, "--output", bySpark.folder())
                .exit())
        .isZero();

    output.assertSameAs(bySpark);
    assertThat(bySpark.folder().resolve("events")).isDirectoryContaining("glob:**.zstd.parquet");
    assertThat(output.query("describe events")).isEqualTo(bySpark.query("describe events"));
    assertThat(
            Stream.of(output, bySpark)
                .map(
                    each ->
                        zstd.get()
                            .read()
                            .parquet(each.folder().resolve("events").toString())
                            .toJSON()
                            .collectAsList())
                .distinct())
        .singleElement()
        .asString()
        .contains("1500-01-01");
  }

  @Test
  void aCaseOf100000EventsIsRepairedBesideTheOthers() throws IOException {
    succeeds(log("long,c,,,,\n".repeat(100_000) + "short,d,,,,"));
    assertThat(output.query("select case_id, status, inserted from cases order by 1"))
        .containsExactly("long|repaired|100002", "short|repaired|3");
    assertThat(output.query("select max(repair_position) from events")).containsExactly("200002");
    assertThat(Files.size(output.folder().resolve("summary.json"))).isLessThan(40_000);
  }

  @Test
  void aCaseThatExhaustsItsBudgetIsUndecidedAndTheOthersGoOn() throws IOException {
    succeeds(log("long,c,,,,\n".repeat(1000) + "short,d,,,,"), "--max-states", 100);
    assertThat(output.query("select case_id, status, observed, reason_code from cases order by 1"))
        .containsExactly("long|undecided|1000|state_limit", "short|repaired|1|null");
  }

  private void repairInPartitions(Path log, int partitions, Output into) {
    TestSpark.session();
    LazySession session = new LazySession();
    session.get().conf().set("spark.sql.shuffle.partitions", partitions);
    Run run =
        Run.in(
            session,
            "repair",
            "--model",
            model,
            "--log",
            log,
            "--output",
            into.folder(),
            "--max-ignored",
            1,
            "--alternatives",
            2);
    assertThat(run.exit()).as(run.err()).isZero();
  }

  private Path log(String rows) throws IOException {
    return Files.writeString(temp.resolve("log.csv"), HEADER + rows + "\n");
  }

  private Run succeeds(Path log, Object... more) {
    Run run = repair(log, more);
    assertThat(run.exit()).as(run.err()).isZero();
    return run;
  }

  private Run repair(Path log, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("repair", "--model", model, "--log", log, "--output", output.folder()),
                Stream.of(more))
            .toArray());
  }
}
