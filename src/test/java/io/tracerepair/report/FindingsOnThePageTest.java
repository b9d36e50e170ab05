package io.tracerepair.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.findings.Evidence;
import io.tracerepair.testing.Nets;
import io.tracerepair.testing.Repaired;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A case a day for 300 days, with a renaming, losses, a placeholder and cases of other ages. */
class FindingsOnThePageTest {
  private static final DawNet NET =
      Nets.yaml(
          """
          transitions:
            open: {inflows: [start], outflows: [p]}
            check: {inflows: [p], outflows: [q]}
            close: {inflows: [q], outflows: [end]}
          """);

  private static Path log;
  private static Repaired repaired;

  @BeforeAll
  static void repair(@TempDir Path folder) throws IOException {
    StringBuilder rows = new StringBuilder("case,activity,time\n");
    for (int i = 100; i < 403; i++) {
      String day =
          i < 400
              ? LocalDate.of(2024, 1, 1).plusDays(i - 100).toString()
              : List.of("1899-12-30", "1970-01-01", "9999-12-30").get(i - 400);
      rows.append("%d,open,%sT08:10:11Z\n".formatted(i, day));
      if (i % 10 != 5) {
        rows.append(
            "%d,%s,%sT09:10:11Z\n"
                .formatted(i, (i >= 300 && i < 400) ? "\"check\u200b \"" : "check", day));
      }
      rows.append(
          "%d,close,%s\n".formatted(i, i == 111 ? "1900-01-01T00:00:00Z" : day + "T10:10:11Z"));
    }
    log = Files.writeString(folder.resolve("log.csv"), rows);
    repaired = Repaired.of(NET, log, "fix=lost,labels,times");
  }

  private static Summary summary(Tally tally, Options options) {
    return tally.summary(options, "case", Map.of(), List.of());
  }

  private static Document page(Summary summary) {
    return Jsoup.parse(ReportPage.render(summary, () -> NetDrawing.of(NET)));
  }

  private static List<Element> cards() {
    return page(summary(Reports.tally(NET, repaired, 1), Options.NONE)).select(".card");
  }

  @Test
  void theLargestComesFirstAlsoIfOnlyTheModelCalledForIt() {
    assertThat(cards())
        .extracting(card -> card.expectFirst("h3").text() + ", " + card.expectFirst(".rows").text())
        .startsWith("Another name for 'check', 90 rows", "Missing events: 'check', 30 rows");
    assertThat(cards().get(1).select(".decide")).isEmpty();
  }

  @Test
  void anExampleShowsTheRowBeforeAndAfterWhereverItMoved() {
    assertThat(cards())
        .extracting(card -> card.expectFirst(".story").select(".focus").eachText())
        .contains(List.of("check‹U+200B›␣2024-07-19 09:10:11", "check2024-07-19 09:10:11"));
    assertThat(cards().get(0).expectFirst(".sentence").text()).startsWith("'check‹U+200B›␣' ");
    assertThat(cards().get(1).expectFirst(".before").select("span").eachText())
        .containsExactly("open", "missing", "close");
    Element placeholder =
        cards().stream().filter(card -> card.text().contains("@1900")).findFirst().orElseThrow();
    assertThat(placeholder.expectFirst(".before td.focus:first-of-type").text())
        .startsWith("close1900-01-01");
    assertThat(placeholder.expectFirst(".after td.focus:last-of-type").text())
        .startsWith("close2024-01-1");
  }

  @Test
  void aRenamingIsChartedOnAnAxisThatNoPlaceholderStretches() {
    Evidence evidence = summary(Reports.tally(NET, repaired, 1), Options.NONE).evidence();
    Evidence.Exhibit renaming = evidence.findings().get(0);

    assertThat(cards().get(0).select(".ticks span").eachText())
        .allMatch(day -> day.matches("3[01] Dec 2023|1 Jan 2024|.* Oct 2024"));
    int switched = 200 / evidence.periodDays();
    assertThat(renaming.rowsByPeriod().subList(0, switched - 1)).containsOnly(0L);
    assertThat(renaming.rowsByPeriod().stream().mapToLong(n -> n).sum()).isEqualTo(90);
    assertThat(renaming.othersByPeriod().stream().mapToLong(n -> n).sum()).isEqualTo(210);
  }

  @Test
  void theSummaryIsTheSameHoweverTheCasesAreSplit() {
    Summary whole = summary(Reports.tally(NET, repaired, 1), Options.NONE);

    assertThat(summary(Reports.tally(NET, repaired, 7), Options.NONE)).isEqualTo(whole);
    assertThat(whole.changedCases()).isEqualTo(90 + 30 + 1);
  }

  @Test
  void whatWasOnlySeenCanBeAcceptedAndOnceRejectedIsFoldedAway() throws IOException {
    Tally tally = Reports.tally(NET, Repaired.of(NET, log, "fix=lost,times"), 1);
    Options asked = Nets.options("fix=lost,times");
    Summary rejected = summary(tally, asked.with("reject", "label:*"));

    assertThat(page(summary(tally, asked)).select(".seen .shell").eachText())
        .anyMatch(line -> line.startsWith("--accept $'label:check"));
    assertThat(rejected.findings()).filteredOn(Finding::isRejected).hasSize(1);
    assertThat(page(rejected).select("#findings").text()).doesNotContain("Another name", "--fix");
    assertThat(page(rejected).select("details#rejected li")).hasSize(1);
  }

  @Test
  void driftComesFirstWithItsTwoFiguresAndThousandsOfFindingsAreOnlyCounted() {
    Tally tally = Reports.tally(NET, repaired, 1);
    tally.addFindings(
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    Finding.drift("drift:wait:" + i, "check", "Slower.", 1, 600, 10_800, "seconds"))
            .toList());

    Document page = page(summary(tally, Options.NONE));

    assertThat(page.expectFirst(".card").select(".measure b").eachText())
        .containsExactly("10.0 min", "3.0 hours");
    assertThat(page.select(".card")).hasSizeLessThan(150).anyMatch(card -> card.hasClass("mended"));
  }

  @Test
  void textFromTheLogStaysTextInCardsAndTheMap(@TempDir Path folder) throws IOException {
    String markup = "</text></svg><script>x</script><b>";
    Path hostile =
        Files.writeString(
            folder.resolve("log.csv"),
            Files.readString(log)
                .replace("check", markup)
                .replace("\n1", "\n<b>1")
                .replace("\n3", "\n<b>3"));
    Repaired mended =
        Repaired.of(
            Nets.yaml("transitions: {a: {label: '" + markup + "', inflows: p, outflows: q}}"),
            hostile,
            "fix=lost,labels");
    Summary summary = summary(Reports.tally(DawNet.NONE, mended, 1), Options.NONE);

    Document page = page(summary);

    assertThat(page.select("script, .card b, #map svg b")).isEmpty();
    assertThat(List.of(".card h3", ".story td", "#map .step"))
        .allMatch(part -> page.select(part).text().contains(markup));
    assertThat(page.select(".story caption").text()).contains("<b>3");
  }

  @Test
  void aJobThatOnlyLearnsSaysWhatItWouldDo() {
    Summary summary = summary(Reports.tally(NET, repaired, 1), Options.NONE);

    assertThat(Jsoup.parse(ReportPage.preview(summary, () -> NetDrawing.of(NET))).text())
        .contains("121 would be changed", "Would be mended")
        .doesNotContain("Mended");
  }
}
