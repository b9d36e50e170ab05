package io.tracerepair.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportPageTest {
  private static Document page(DawNet net, Options options, Map<String, Trace> cases) {
    return Jsoup.parse(
        ReportPage.render(Reports.summary(net, options, cases), () -> NetDrawing.of(net)));
  }

  private static DawNet chain(int length) {
    return Reports.net(
        IntStream.range(0, length)
            .mapToObj(i -> "  t%d: {inflows: p%d, outflows: p%d}\n".formatted(i, i, i + 1))
            .collect(joining("", "transitions:\n", "")));
  }

  @Test
  void aDrawingThatFailsCostsOnlyThePicture() {
    CompletableFuture<NetDrawing> failed = CompletableFuture.failedFuture(new StackOverflowError());
    Document page =
        Jsoup.parse(
            ReportPage.render(Reports.summary(chain(2), Options.NONE, Map.of()), failed::join));
    assertThat(page.text())
        .contains(
            "The log has no cases.",
            "no drawing, as making it failed (java.lang.StackOverflowError)");
  }

  @Test
  void anEmptyLogHasAPage() {
    Document page = page(chain(2), Options.NONE, Map.of());
    assertThat(page.text())
        .contains("The log has no cases.", "No event was inserted.")
        .doesNotContain("NaN");
    assertThat(page.select("svg [data-transition]")).hasSize(2);
    assertThat(page.select("#names, #reasons, #problems, details")).isEmpty();
  }

  @Test
  void longStretchesOfObservedStepsAreFolded() {
    DawNet net = chain(12);
    Trace trace =
        Reports.trace(net, "t0", "t1", "t2", "t3", "t4", "t5", "t6", "t7", "t9", "t10", "t11");
    assertThat(page(net, Options.NONE, Map.of("1", trace)).select("#repairs ol li").eachText())
        .containsExactly("t0", "6 observed", "t7", "t8", "t9", "t10", "t11");
  }

  @Test
  void aLongListFoldsButLosesNothing() {
    DawNet net = chain(30);
    Document page = page(net, Options.NONE, Map.of("1", Reports.trace(net, "t0")));
    assertThat(page.select("#activities tbody tr")).hasSize(29);
    assertThat(page.select("#activities details tr")).hasSize(19);
    assertThat(page.expectFirst("#activities summary").text()).isEqualTo("19 more");
  }

  @Test
  void optionsAreShownAsGivenOrAtTheirDefaults() {
    Document page =
        page(chain(1), Options.NONE.with("ending", "open").with("log", "a", "b"), Map.of());
    assertThat(page.select(".given div").eachText()).containsExactly("--ending open", "--log a b");
    assertThat(page.select(".defaults div").eachText())
        .contains("--engine search")
        .doesNotContain("--ending complete");
  }

  @Test
  void aNetTooLargeToDrawStillHasAPage() {
    DawNet net = chain(NetLayout.MAX_ARCS / 2 + 1);
    assertThat(page(net, Options.NONE, Map.of()).expectFirst("#net").text())
        .contains("too large to draw");
    assertThatThrownBy(() -> NetDrawing.of(net).svg())
        .isInstanceOf(BadInputException.class)
        .hasMessage("the net 'net' is too large to draw: the limit is 1,500 arcs");
    assertThat(NetDrawing.of(chain(NetLayout.MAX_ARCS / 2)).svg())
        .contains("data-transition=\"t749\"");
  }

  @ParameterizedTest
  @CsvSource({
    "s3a://lake/raw/orders.csv.gz, orders",
    "/data/sepsis/log.xes, sepsis",
    "claims/day=3/*.parquet, claims",
    "table:erp.sales.events, erp.sales.events",
    "log.csv, Event log"
  })
  void theTitleIsTheNameOfTheLog(String log, String title) {
    assertThat(page(chain(1), Options.NONE.with("log", log), Map.of()).expectFirst("h1").text())
        .isEqualTo(title);
  }

  @Test
  void theTrendHasABarForEachRunOfAnyRelease() throws IOException {
    List<PastRun> past = new ArrayList<>();
    for (String release : List.of("1.0.0", "2b22d6f")) {
      Path summary = Path.of("src/test/resources/release-" + release, "output/summary.json");
      past.add(
          PastRun.of(
              past.size() + 7, Instant.parse("2025-03-01T23:00:00Z"), Files.readString(summary)));
    }
    past.add(PastRun.of(9, Instant.EPOCH, "{\"cut"));
    DawNet net = chain(3);
    Summary now = Reports.summary(net, Options.NONE, Map.of("1", Reports.trace(net, "t0")));

    Document page = Jsoup.parse(ReportPage.render(now, () -> NetDrawing.of(net), past));

    assertThat(past.get(0))
        .extracting(PastRun::cases, PastRun::changedCases, PastRun::rows)
        .containsExactly(11L, 6L, Map.of("lost", 20L));
    assertThat(page.select("#trend h3").eachText())
        .containsExactly("Cases changed, of those read 100.0%", "Missing events 2");
    assertThat(page.expectFirst("#trend .ticks").text()).startsWith("Run 7, 1 Mar 2025");
    assertThat(page.expectFirst("#trend .own").attr("d"))
        .contains("M0.", "M1.", "M3.")
        .doesNotContain("M2.");
    assertThat(Jsoup.parse(ReportPage.render(now, () -> NetDrawing.of(net))).select("#trend"))
        .isEmpty();
  }

  @Test
  void figuresNeverRoundAFewToNone() {
    assertThat(
            List.of(
                Figures.percent(1, 100_000),
                Figures.percent(99_999, 100_000),
                Figures.percent(1, 3)))
        .containsExactly("<0.1%", ">99.9%", "33.3%");
    assertThat(Stream.of(9_999L, 10_400L, 999_999L).map(Figures::brief))
        .containsExactly("9,999", "10k", "1M");
  }
}
