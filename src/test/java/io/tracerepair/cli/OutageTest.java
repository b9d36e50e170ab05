package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No check was logged in March, which is also the only month with orders from a fair. */
class OutageTest {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  @TempDir static Path folder;
  private static Path log;

  @BeforeAll
  static void writeLog() throws IOException {
    StringBuilder csv = new StringBuilder("case,activity,time\n");
    for (int id = 0; id < 1800; id++) {
      boolean march = id >= 600 && id < 910;
      String[] steps = {march && id % 2 == 0 ? "fair" : "web", "check", "bill", "close"};
      for (int i = 0; i < steps.length; i++) {
        if (!march || i != 1) {
          Instant time = START.plus(Duration.ofDays(id / 10).plusHours(i));
          csv.append("c%d,%s,%s\n".formatted(id, steps[i], time));
        }
      }
    }
    log = Files.writeString(folder.resolve("log.csv"), csv);
  }

  @Test
  void whatAnOutageExplainsIsNotCalledTheModelsMistake() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.yaml"),
            """
            transitions:
              web: {inflows: [start], outflows: [p]}
              fair: {inflows: [start], outflows: [p]}
              check: {inflows: [p], outflows: [q]}
              bill: {inflows: [q], outflows: [r]}
              close: {inflows: [r], outflows: [end]}
            """);
    Path out = folder.resolve("exact");

    Run run = Run.of("repair", "--model", model, "--log", log, "--output", out);

    assertThat(run.out())
        .contains("From 2024-03-01 to 2024-03-31, 100.0% of the events of 'check' were missing")
        .doesNotContain("does not support");
    assertThat(summary(out).getAsJsonArray("doubts")).isEmpty();
  }

  @Test
  void withoutAModelTheTerminalThePageAndTheSummaryTellOfTheSameOutage() throws IOException {
    Path out = folder.resolve("learnt");

    Run run = Run.of("repair", "--log", log, "--output", out);

    JsonObject summary = summary(out);
    JsonObject finding = summary.getAsJsonArray("findings").get(0).getAsJsonObject();
    String sentence = finding.get("sentence").getAsString();
    assertThat(finding.get("id").getAsString()).startsWith("lost:check@2024-03-01");
    assertThat(finding.get("first").getAsString()).startsWith("2024-03-01T");
    assertThat(finding.get("rows")).isEqualTo(summary.getAsJsonObject("events").get("inserted"));
    assertThat(summary.get("model").isJsonNull()).isTrue();
    assertThat(summary.getAsJsonObject("statuses").keySet())
        .containsExactly("unchanged", "repaired", "invalid");
    assertThat(run.out()).contains(sentence).doesNotContain("model", "certain");
    Document page = Jsoup.parse(out.resolve("report.html").toFile());
    assertThat(page.select(".card.outage .sentence").eachText()).containsExactly(sentence);
    assertThat(page.select(".card.outage path.own[d^=M]")).hasSize(1);
    assertThat(page.select("#map .step title").eachText()).contains("Start", "check", "End");
    assertThat(page.select("#net, #names, #certain")).isEmpty();
  }

  private static JsonObject summary(Path out) throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("summary.json"))).getAsJsonObject();
  }
}
