package io.tracerepair.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.format.yaml.JobFile;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A line that is copied from the page decides on its finding, and on no other. */
class DecisionLineTest {
  static Stream<String> labels() {
    return Stream.of(
        "Ship goods",
        "it's \"x\" ' y ' z",
        "$HOME $(echo no) `echo no` !!",
        "two\nlines\r\tand\u0085more\u2028",
        "a*b?[c]",
        "back\\slash\\*\\\\",
        " odd   spaces ",
        "zero\u200bwidth\u00a0\u202e\udb40\udc01",
        "Prüfung 審査 📦 # a: b, <i>&amp;{{x}}",
        "nul\0");
  }

  @ParameterizedTest
  @MethodSource("labels")
  void bashAndAJobFileReadTheIdBack(String label) throws IOException, InterruptedException {
    String id = "drift:new:" + label;
    Tally tally = new Tally(DawNet.NONE, null);
    tally.addFindings(List.of(Finding.drift(id, label, "It is new.", 1, 0, 1, "share")));
    Summary summary = tally.summary(Options.NONE, "case", Map.of(), List.of());
    Element page = Jsoup.parse(ReportPage.render(summary, () -> NetDrawing.of(DawNet.NONE)));

    List<String> arguments = arguments(page.expectFirst(".shell").text());
    byte[] jobFile = page.expectFirst(".yaml").text().getBytes(UTF_8);

    assertThat(arguments).hasSize(2).startsWith("--reject");
    for (Options options :
        List.of(
            Options.NONE.with("reject", arguments.get(1)),
            JobFile.read("job.yaml", jobFile, Options.NONE))) {
      Decisions decisions = MeaningOptions.decisions(options);
      assertThat(decisions.rejects(id)).as("%s", options.given()).isTrue();
      assertThat(List.of(id + "x", id.replace('*', 'x'), id.replace('?', 'x'), id.strip()))
          .filteredOn(decisions::rejects)
          .isSubsetOf(id);
    }
  }

  private static List<String> arguments(String line) throws IOException, InterruptedException {
    Process bash = new ProcessBuilder("bash").redirectErrorStream(true).start();
    try (OutputStream typed = bash.getOutputStream()) {
      typed.write(("printf '%s\\0' " + line + "\n").getBytes(UTF_8));
    }
    String printed = new String(bash.getInputStream().readAllBytes(), UTF_8);
    assertThat(bash.waitFor()).as(printed).isZero();
    return List.of(printed.substring(0, printed.length() - 1).split("\0", -1));
  }
}
