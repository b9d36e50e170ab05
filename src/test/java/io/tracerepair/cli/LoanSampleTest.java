package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.Output;
import io.tracerepair.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample through the command. Its cases A to D are the paper's four traces. */
class LoanSampleTest {
  @TempDir static Path temp;
  private static Run run;
  private static Output output;

  @BeforeAll
  static void repair() {
    output = new Output(temp.resolve("out"));
    run =
        Run.of(
            "repair",
            "--model",
            "sample-logs/loan.yaml",
            "--log",
            "sample-logs/loan.csv",
            "--output",
            output.folder(),
            "--alternatives",
            5);
    assertThat(run.exit()).as(run.err()).isZero();
  }

  @Test
  void thePapersTracesGetTheirInsertionsAndCounts() {
    assertThat(
            output.query(
                "select case_id, status, observed, inserted, minimal, repairs, reason_position from cases where case_id <= 'D' order by 1"))
        .containsExactly(
            "A|repaired|2|5|true|2|null",
            "B|repaired|1|6|true|4|null",
            "C|repaired|1|6|true|2|null",
            "D|unrepairable|2|null|null|0|2");
    assertThat(output.query("select reason from cases where case_id = 'D'").get(0))
        .contains("request");
  }

  @Test
  void theTwoRepairsOfT3T7DifferInTheOrderOfT10AndT11() {
    assertThat(output.query("select array_to_string(firings, ' ') from cases where case_id = 'A'"))
        .containsExactly("T1 T3 T5 T7 T9 T10 T11 T12");
    assertThat(
            output.query(
                "select rank, inserted, array_to_string([s.transition || ':' || s.origin[1] for s in steps], ' ') from alternatives where case_id = 'A' order by rank"))
        .containsExactly(
            "1|5|T1:i T3:o T5:i T7:o T10:i T11:i T12:i",
            "2|5|T1:i T3:o T5:i T7:o T11:i T10:i T12:i");
  }

  @Test
  void withT7AloneTheKindOfLoanStaysOpen() {
    assertThat(events("B", "repair_certain", "repair_position <= 3"))
        .containsExactly("true", "false", "false");
    assertThat(
            events(
                "B",
                "repair_transition, repair_values[1].variable, repair_values[1].forced, loanType",
                "repair_position = 1"))
        .containsExactly("T1|loanType|false|null");
  }

  @Test
  void aCarriedValueForcesTheWorkersBranchAndItsValues() {
    assertThat(
            events(
                "C",
                "repair_transition, repair_certain, repair_values[1].forced, loanType, request, loan",
                "repair_position <= 4"))
        .containsExactly(
            "T1|true|true|w|null|null",
            "T3|true|null|null|null|null",
            "T5|true|true|null|60000|null",
            "T7|null|null|null|60000|50000");
  }

  @Test
  void insertedTimesLieEvenlyBetweenTheirNeighboursOrOnTheOnlyOne() {
    String times =
        "strftime(columns(['time:timestamp', 'repair_earliest', 'repair_latest']), '%d %H:%M')";
    assertThat(events("A", times, "repair_position <= 5"))
        .containsExactly(
            "04 12:15|null|04 12:15",
            "04 12:15|null|null",
            "05 12:05|04 12:15|06 11:55",
            "06 11:55|null|null",
            "06 11:55|06 11:55|null");
  }

  @Test
  void timesAreWrittenAsMicrosecondsAndAnEmptyTableKeepsItsSchema() {
    assertThat(
            output.query(
                "select distinct converted_type from parquet_schema("
                    + Output.literal(output.folder().resolve("events/*.parquet"))
                    + ") where name in ('time:timestamp', 'repair_latest')"))
        .containsExactly("TIMESTAMP_MICROS");
    assertThat(
            TestSpark.session()
                .read()
                .parquet(output.folder().resolve("problems").toString())
                .columns())
        .containsExactly("file", "line", "case_id", "column", "raw", "message");
    assertThat(output.query("select count(*) from problems")).containsExactly("0");
  }

  @Test
  void theSummaryAgreesWithTheTables() throws IOException {
    var summary = output.summary();
    assertThat(summary.get("format_version").getAsInt()).isEqualTo(1);
    assertThat(
            summary.getAsJsonObject("statuses").entrySet().stream()
                .map(e -> e.getKey() + "|" + e.getValue())
                .filter(line -> !line.endsWith("|0")))
        .containsExactlyInAnyOrderElementsOf(
            output.query("select status, count(*) from cases group by 1"));
    assertThat(
            summary.getAsJsonArray("activities").asList().stream()
                .map(a -> a.getAsJsonObject())
                .map(
                    a ->
                        a.get("activity").getAsString()
                            + "|"
                            + a.get("inserted")
                            + "|"
                            + a.get("certain")))
        .containsExactlyInAnyOrderElementsOf(
            output.query(
                "select \"concept:name\", count(*), count(*) filter (repair_certain) from events where repair_origin = 'inserted' group by 1"));
  }

  @Test
  void theTerminalShowsCountsReasonsAndTheFolder() {
    assertThat(run.out())
        .startsWith("10 cases")
        .containsPattern("unrepairable +2 +20.0%")
        .contains("Commonest reasons", "(e.g. case D)", "Written to " + output.folder());
    assertThat(output.folder().toFile().list())
        .contains("_SUCCESS")
        .noneMatch(name -> name.startsWith("_trace") || name.startsWith("."));
  }

  private static List<String> events(String id, String columns, String where) {
    return output.query(
        "select %s from events where \"case:concept:name\" = '%s' and %s order by repair_position"
            .formatted(columns, id, where));
  }
}
