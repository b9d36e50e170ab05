package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracerepair.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A shop whose model demands a check of every order, although only those from the web get one. The
 * model also lacks packing and shipping. A tenth of all events are lost, and every bill of March.
 */
class ApproximateModelTest {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  private static final String LOST = "-";

  @TempDir static Path folder;
  private static Path model;
  private static Path log;
  private static Output approximate;

  @BeforeAll
  static void repairOnce() throws IOException {
    model =
        Files.writeString(
            folder.resolve("model.yaml"),
            """
            transitions:
              web: {inflows: [start], outflows: [p]}
              shop: {inflows: [start], outflows: [p]}
              check: {inflows: [p], outflows: [q]}
              bill: {inflows: [q], outflows: [r]}
              close: {inflows: [r], outflows: [end]}
            """);
    StringBuilder csv = new StringBuilder("case,activity,time\n");
    Random random = new Random(1);
    for (int id = 0; id < 1800; id++) {
      boolean march = id >= 600 && id < 910;
      String run =
          id % 9 == 0
              ? "web check pack ship bill close"
              : id % 2 == 0 ? "web check bill close" : "shop bill close";
      Stream<String> kept =
          Stream.of(run.split(" ", -1))
              .map(step -> random.nextInt(10) > 0 && !(march && step.equals("bill")) ? step : LOST);
      append(csv, "c" + id, id / 10, kept.toList());
    }
    append(csv, "lost", 5, List.of("web", LOST, "bill", "close"));
    append(csv, "skips", 5, List.of("shop", "bill", "close"));
    append(csv, "both", 5, List.of("shop", LOST, "close"));
    append(csv, "packs", 5, List.of("web", "check", "pack", LOST, "bill", "close"));
    append(csv, "blank", 5, List.of("shop", "", "close"));
    log = Files.writeString(folder.resolve("log.csv"), csv);
    Run run = repair("approximate", "--model-is", "approximate", "--fail-above", "deviating=10%");
    assertThat(run.err()).contains("deviating=10% tripped");
    assertThat(run.out()).doesNotContain("does not support");
    approximate = new Output(folder.resolve("approximate"));
  }

  private static void append(StringBuilder csv, String id, int day, List<String> steps) {
    for (int i = 0; i < steps.size(); i++) {
      if (!steps.get(i).equals(LOST)) {
        csv.append(
            "%s,%s,%s\n".formatted(id, steps.get(i), START.plus(Duration.ofHours(24L * day + i))));
      }
    }
  }

  private static Run repair(String output, Object... more) {
    return run(
        "repair",
        Stream.concat(Stream.of("--output", folder.resolve(output)), Stream.of(more)).toArray());
  }

  private static Run run(String command, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of(command, "--model", model, "--log", log, "--blank-activity", "infer"),
                Stream.of(more))
            .toArray());
  }

  private static Document page(Output output) throws IOException {
    return Jsoup.parse(output.folder().resolve("report.html").toFile());
  }

  @Test
  void insertsWhatWasLostAndNotWhatTheModelOnlyDemands() {
    assertThat(
            approximate.query(
                """
                select case_id, status, inserted, reason_code,
                  string_agg(activity || ':' || repair_origin[1], ' ' order by repair_position)
                from cases join events on case_id = "case"
                where case_id not like 'c%' group by all order by 1
                """))
        .containsExactly(
            "blank|deviating|0|unsupported_repair|shop:o bill:l close:o",
            "both|deviating|1|unsupported_repair|shop:o bill:i close:o",
            "lost|repaired|1|null|web:o check:i bill:o close:o",
            "packs|deviating|1|unknown_activity|web:o check:o pack:o ship:i bill:o close:o",
            "skips|deviating|0|unsupported_repair|shop:o bill:o close:o");
    assertThat(
            approximate.query(
                """
                select repair_origin, bool_and(repair_probability > 0.5), bool_and(time is not null)
                from events group by 1 order by 1
                """))
        .containsExactly("inserted|true|true", "labelled|null|true", "observed|null|true");
  }

  @Test
  void theReportNamesTheOutageAndOpensAnExample() throws IOException {
    Document page = page(approximate);
    assertThat(page.select(".card.outage .sentence").eachText())
        .singleElement(STRING)
        .startsWith("From 2024-03-01 to 2024-03-31,")
        .contains("'bill'");
    assertThat(page.select(".card.outage path.own[d^=M]")).hasSize(1);
    assertThat(page.select("#warning")).isEmpty();
    String changed =
        approximate
            .query(
                "select count(distinct case_id) from cases where status = 'repaired' or inserted > 0")
            .get(0);
    assertThat(page.expectFirst(".headline").text().replace(",", ""))
        .contains(" " + changed + " were changed");
    assertThat(page.expectFirst("#unsupported tbody th").text())
        .startsWith("'check' between 'shop' and 'bill'");
    assertThat(page.expectFirst("#repairs .example tr.inserted").text())
        .containsPattern("inserted 2024-\\d\\d-\\d\\d ");
    assertThat(page.select("#reasons .example")).hasSameSizeAs(page.select("#reasons .reason"));
  }

  @Test
  void aDefaultRunWarnsOfWhatTheLogDoesNotSupport() throws IOException {
    Run run = repair("exact", "--unknown-activities", "keep");
    String doubt = "'check' between 'shop' and 'bill'";
    Output exact = new Output(folder.resolve("exact"));
    assertThat(run.out()).contains(doubt, "none shows that path whole", "--model-is approximate");
    assertThat(page(exact).expectFirst("#warning").text()).contains(doubt);
    assertThat(page(exact).expectFirst(".card .sentence").text())
        .contains("where the model needs it");
    assertThat(page(exact).select("style").html()).contains(".canvas #t2 > rect");
    assertThat(exact.query("select count(repair_probability) from events")).containsExactly("0");
  }

  @Test
  void explainGivesEachInsertionItsProbability() {
    assertThat(run("explain", "--case", "both", "--model-is", "approximate").out())
        .contains("is deviating (unsupported_repair): 1 event inserted.")
        .containsPattern("bill +probability (0\\.[6-9]|1\\.0)");
    assertThat(
            run("explain", "--case", "both", "--model-is", "approximate", "--min-probability", "1")
                .out())
        .contains("is deviating (unsupported_repair).");
  }

  @Test
  void evaluateMeasuresEveryWayOnAllCases() {
    JsonObject figures =
        JsonParser.parseString(run("evaluate", "--cases", "all", "--drop", "0", "--json").out())
            .getAsJsonObject();
    assertThat(figures.get("cases").getAsInt()).isGreaterThan(1790);
    assertThat(figures.getAsJsonObject("fewest").get("error_left").isJsonNull()).isTrue();
    assertThat(figures.getAsJsonObject("approximate").get("inserted_events").getAsDouble())
        .isLessThan(0.7 * figures.getAsJsonObject("fewest").get("inserted_events").getAsDouble());
  }

  @Test
  void theLoanSampleGetsWhatItsModelDemands() {
    Path out = folder.resolve("loan");
    Run.of(
        "repair",
        "--model",
        "sample-logs/loan.yaml",
        "--log",
        "sample-logs/loan.csv",
        "--output",
        out,
        "--model-is",
        "approximate");
    assertThat(
            new Output(out)
                .query(
                    "select case_id, inserted from cases where status != 'deviating' order by 1"))
        .containsExactly("A|5", "B|6", "C|6", "E|0", "F|1", "G|0", "H|1", "I|1");
  }

  @Test
  void optionsThatCannotApplyAreRefused() {
    assertThat(repair("no", "--model-is", "approximate", "--max-ignored", "1").err())
        .contains("sets no event aside")
        .doesNotContain("Columns:");
    assertThat(repair("no", "--min-probability", "0.9").err())
        .contains("only read with --model-is approximate");
  }
}
