package io.tracerepair.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.cleansing.Fewest;
import io.tracerepair.format.model.ModelReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Spelling;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.Summary.ActivityCount;
import io.tracerepair.report.Summary.ReasonCount;
import io.tracerepair.report.Summary.RepairStep;
import io.tracerepair.report.Summary.UnknownActivity;
import io.tracerepair.report.findings.PathCounts;
import io.tracerepair.testing.Nets;
import io.tracerepair.testing.Solving;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static final DawNet NET =
      ModelReader.read(
          "net.yaml",
          """
          transitions:
            open: {inflows: [start], outflows: [p]}
            check: {inflows: [p], outflows: [q]}
            close: {inflows: [q], outflows: [end]}
          """
              .getBytes(StandardCharsets.UTF_8),
          MeaningOptions.of(Options.NONE));

  private final Fewest fewest = Solving.fewest(NET, Options.NONE);

  @Test
  void countsTheSameHoweverTheCasesAreSplit() {
    List<String> log =
        List.of(
            "open close", "open close", "close", "open clse", "open close", "open close", "clse");
    Tally whole = new Tally(NET, null);
    List<Tally> parts = List.of(new Tally(NET, null), new Tally(NET, null), new Tally(NET, null));
    for (int i = 0; i < log.size(); i++) {
      add(whole, "c" + i, log.get(i));
      add(parts.get(2 - i % 3), "c" + i, log.get(i));
    }
    Tally merged = new Tally(NET, null);
    parts.forEach(merged::merge);

    Summary summary = summary(whole);
    assertThat(summary(merged)).isEqualTo(summary);
    assertThat(summary.count(Status.REPAIRED)).isEqualTo(5);
    assertThat(summary.reasonCodes()).isEqualTo(Map.of("unknown_activity", 2L));
    assertThat(summary.reasons())
        .extracting(ReasonCount::examples)
        .containsExactly(List.of("c3", "c6"));
    assertThat(summary.unknownActivities()).containsExactly(new UnknownActivity("clse", 2, null));
    assertThat(summary.unusedLabels()).containsExactly("check");
    assertThat(summary.activities())
        .containsExactly(new ActivityCount("check", 0, 5, 5), new ActivityCount("open", 4, 1, 1));
    assertThat(summary.repairs().get(0).steps())
        .containsExactly(
            new RepairStep("open", "observed"),
            new RepairStep("check", "inserted"),
            new RepairStep("close", "observed"));
    assertThat(summary.repairs().get(0).examples()).containsExactly("c0", "c1", "c4");
    assertThat(summary.commonestExact()).isTrue();
    assertThat(Summary.isSummary(summary.toJson())).isTrue();
  }

  @Test
  void offersOnlyALikelyMisspellingOfALabelThatTheLogLacks() {
    Tally tally = new Tally(NET, null);
    add(tally, "c", "open chek clse close");
    assertThat(summary(tally).unknownActivities())
        .containsExactly(
            new UnknownActivity("chek", 1, "check"), new UnknownActivity("clse", 1, null));
    List<String> labels =
        List.of("Declaration REJECTED by SUPERVISOR", "Release A", "Step 12", "O_DECLINED");
    assertThat(List.of("Declaration APPROVED by SUPERVISOR", "Release B", "Step 13", "A_DECLINED"))
        .allMatch(activity -> Spelling.misspelt(activity, labels).isEmpty());
    assertThat(Spelling.misspelt("declaration_rejcted_by_supervisor", labels))
        .contains(labels.get(0));
  }

  @Test
  void findsNoSupportForAPathThatManyNeedAndFewShowButNotOneThatLossExplains() {
    DawNet net =
        Nets.yaml(
            """
            transitions:
              web: {inflows: [start], outflows: [p]}
              shop: {inflows: [start], outflows: [p]}
              check: {inflows: [p], outflows: [q]}
              close: {inflows: [q], outflows: [end]}
            """);
    Map<String, Trace> skipping = new HashMap<>();
    Map<String, Trace> losing = new HashMap<>();
    for (int i = 0; i < 300; i++) {
      skipping.put("w" + i, Nets.trace(net, "web check close"));
      skipping.put("s" + i, Nets.trace(net, i < 2 ? "shop check close" : "shop close"));
      losing.put("w" + i, Nets.trace(net, i < 150 ? "web check close" : "web close"));
      losing.put("s" + i, Nets.trace(net, i < 150 ? "shop check close" : "shop close"));
    }
    Summary doubtful = Reports.summary(net, Options.NONE, skipping);
    assertThat(doubtful.unsupported())
        .containsExactly(new PathCounts.Unsupported("shop", "check", "close", 298, 2, "s10"));
    assertThat(Notices.ofUnsupported(doubtful).orElseThrow())
        .contains(
            "298 cases get 'check' between 'shop' and 'close'", "2 show", "--model-is approximate");
    assertThat(Reports.summary(net, Options.NONE, losing).unsupported()).isEmpty();
  }

  @Test
  void keepsTheCommonestOfTooManyAndSaysThatItForgotSome() {
    Tally tally = new Tally(NET, null);
    for (int i = 0; i < 3 * Commonest.CAPACITY; i++) {
      tally.addActivity("c", i % 100 == 0 ? "common" : "rare " + i);
    }
    tally.shrink(1000);
    Summary summary = summary(tally);
    assertThat(summary.unknownActivities())
        .hasSize(20)
        .first()
        .isEqualTo(new UnknownActivity("common", 600, null));
    assertThat(summary.commonestExact()).isFalse();
  }

  private void add(Tally tally, String id, String activities) {
    Trace trace = new Trace(Stream.of(activities.split(" ", -1)).map(Event::new).toList());
    tally.addCase(
        id, trace, fewest.outcome(trace), fewest.outcome(trace).status(), false, () -> null);
  }

  private static Summary summary(Tally tally) {
    return tally.summary(Options.NONE, "case", Map.of(), List.of());
  }
}
