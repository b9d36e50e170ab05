package io.tracerepair.report;

import static java.lang.ProcessBuilder.Redirect.DISCARD;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracerepair.SharedData;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.Options;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as headless Chromium builds it. */
class ReportInBrowserTest {
  private static final String SCRIPT = "<script>document.title='ran'</script>";
  private static final String MARKUP = "\"'></title></svg><img src=x onerror=alert(1)>{{model}}";

  private static Document page;
  private static JsonObject json;

  @BeforeAll
  static void open(@TempDir Path folder) throws IOException, InterruptedException {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                dir ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(dir, name)))
            .filter(Files::isExecutable)
            .findFirst();
    SharedData.need(chromium.isPresent(), "chromium");

    String quoted = "'" + MARKUP.replace("'", "''") + "'";
    DawNet net =
        Reports.net(
            Reports.loanModel()
                .replace("issue loan", SCRIPT)
                .replace("name: loan", "name: " + quoted)
                .replace("T11:", quoted + ":"));
    Map<String, Trace> cases = new HashMap<>();
    for (int i = 0; i < 1200; i++) {
      cases.put("worker " + i, Reports.trace(net, "T3", "T7"));
    }
    cases.put(MARKUP, Reports.trace(net, "T7"));
    cases.put("whole", Reports.trace(net, "T1", "T2", "T4", "T6", "T10", MARKUP, "T12"));
    cases.put("too much", Reports.trace(net, "T2", "T8"));
    cases.put("too much again", Reports.trace(net, "T2", "T8"));
    cases.put("stranger", Reports.trace(net, "<b>" + SCRIPT));
    Summary summary = Reports.summary(net, Options.NONE.with("log", "table:" + MARKUP), cases);
    json = JsonParser.parseString(summary.toJson()).getAsJsonObject();
    Path report =
        Files.writeString(
            folder.resolve("report.html"), ReportPage.render(summary, () -> NetDrawing.of(net)));

    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                report.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    File dom = folder.resolve("dom.html").toFile();
    Process browser =
        new ProcessBuilder(command).redirectOutput(dom).redirectError(DISCARD).start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(browser.exitValue()).isZero();
    } finally {
      browser.destroyForcibly();
    }
    page = Jsoup.parse(dom, "UTF-8");
  }

  @Test
  void totalsAndStatusesAreThoseOfTheSummary() {
    assertThat(page.expectFirst("#cases").text())
        .isEqualTo("1,205")
        .isEqualTo(figure(json, "cases"));
    for (String key : List.of("observed", "inserted", "certain")) {
      assertThat(page.expectFirst("#" + key).text()).isEqualTo(figure(json.get("events"), key));
    }
    // With a model, only a case of another process is unchanged, and this log has none.
    assertThat(page.select("[data-status=unchanged]")).isEmpty();
    assertThat(json.getAsJsonObject("statuses").has("unchanged")).isFalse();
    for (Status status : EnumSet.complementOf(EnumSet.of(Status.UNCHANGED))) {
      assertThat(page.expectFirst("[data-status=" + status + "] .cases").text())
          .isEqualTo(figure(json.get("statuses"), status.toString()));
    }
  }

  @Test
  void listsAreThoseOfTheSummary() {
    assertList("#activities tbody th", "activities", "activity");
    assertList("#activities td.inserted", "activities", "inserted");
    assertList("#activities td.certain", "activities", "certain");
    assertList("#repairs b.cases", "repairs", "cases");
    assertList("#reasons b.cases", "reasons", "cases");
    assertList("#reasons .reason", "reasons", "reason");
    assertList("#names .activity", "unknown_activities", "activity");
    List<String> steps = new ArrayList<>();
    for (JsonElement step :
        json.getAsJsonArray("repairs").get(0).getAsJsonObject().getAsJsonArray("steps")) {
      steps.add(figure(step, "origin") + " " + figure(step, "activity"));
    }
    assertThat(page.expectFirst("#repairs ol").children())
        .extracting(step -> step.className() + " " + step.text())
        .isEqualTo(steps);
  }

  @Test
  void eachTransitionShowsHowOftenItWasInserted() {
    Map<String, String> shown = new HashMap<>();
    for (Element shape : page.select("svg [data-transition]")) {
      shown.put(shape.attr("data-transition"), shape.select(".count").text());
    }
    Map<String, String> counted = new HashMap<>();
    for (JsonElement transition : json.getAsJsonArray("transitions")) {
      counted.put(figure(transition, "id"), figure(transition, "inserted").replaceFirst("^0$", ""));
    }
    assertThat(shown).hasSize(12).isEqualTo(counted);
    assertThat(page.select("#activities a"))
        .isNotEmpty()
        .allSatisfy(
            link ->
                assertThat(page.expectFirst(link.attr("href") + " title").text())
                    .startsWith(link.text()));
    assertThat(page.expectFirst("[data-transition=T1]").className()).isEqualTo("shade4");
    assertThat(page.expectFirst("[data-transition=T7]").className()).isEqualTo("shade0");
  }

  @Test
  void textFromLogsAndModelsStaysTextAndNothingIsLoaded() {
    assertThat(page.select("script, img, link, iframe, [src], [href]:not([href^=#]), [onerror]"))
        .isEmpty();
    assertThat(page.select("style").html())
        .doesNotContain("@import")
        .doesNotContainPattern("url\\([^#]");
    assertThat(page.title()).startsWith(MARKUP);
    assertThat(page.select("#activities th").eachText()).contains(SCRIPT);
    assertThat(page.select("#repairs li.inserted").eachText()).contains(SCRIPT);
    assertThat(page.expectFirst("[data-transition=T12] title").text()).startsWith(SCRIPT);
    assertThat(page.select("#repairs code").eachText()).contains(MARKUP);
    assertThat(page.select("#options code").eachText()).contains("table:" + MARKUP);
  }

  private static void assertList(String selector, String list, String key) {
    assertThat(page.select(selector).eachText())
        .isNotEmpty()
        .isEqualTo(
            json.getAsJsonArray(list).asList().stream().map(item -> figure(item, key)).toList());
  }

  private static String figure(JsonElement object, String key) {
    JsonElement value = object.getAsJsonObject().get(key);
    return value.getAsJsonPrimitive().isNumber()
        ? String.format(Locale.US, "%,d", value.getAsLong())
        : value.getAsString();
  }
}
