package io.tracerepair.report;

import static io.tracerepair.report.Figures.count;
import static io.tracerepair.report.Figures.percent;

import io.tracerepair.likelihood.duplicate.Duplicates;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.Compatibility;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.findings.PathCounts.Unsupported;
import io.tracerepair.report.findings.Timeline.ActivitySeries;
import io.tracerepair.report.findings.Timeline.OutageDates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a job found that a user must not miss, in the sentences of the terminal and the page. */
public final class Notices {
  /** A warning needs at least one in this many insertions to be unsupported. */
  private static final int MUCH = 3;

  private Notices() {}

  /** Nothing unless another order of tied rows was seen to be better. */
  public static Optional<String> ofTies(Summary summary) {
    Summary.TieOrder ties = summary.tieOrder();
    return Optional.ofNullable(ties.example())
        .map(
            example ->
                "The order of rows with equal times mattered: in a sample of %s with such rows that did not fit, another order is better for %s (e.g. case %s). With --ties any, every such order is tried."
                    .formatted(
                        count(ties.sampled(), "case", "cases"), count(ties.better()), example));
  }

  /** Nothing unless much of what was inserted has no support in the log. */
  public static Optional<String> ofUnsupported(Summary summary) {
    Options options = Options.of(summary.options());
    boolean approximate = AnswerOptions.of(options).isApproximate();
    if (approximate || summary.unsupported().isEmpty() || summary.unsupportedShare() * MUCH < 1) {
      return Optional.empty();
    }
    Unsupported worst = summary.unsupported().get(0);
    return Optional.of(
        "The log does not support %s of the inserted events, so the model is probably wrong there. %s %s (e.g. case %s), and %s that path whole.%s"
            .formatted(
                percent(summary.unsupportedShare()),
                count(worst.cases(), "case gets", "cases get"),
                worst.path(),
                worst.example(),
                worst.wholeCases() == 0 ? "none shows" : count(worst.wholeCases(), "shows", "show"),
                Compatibility.wouldRead(options, AnswerOptions.MODEL_IS, "approximate")
                    ? " With --model-is approximate, only what the log supports is inserted."
                    : ""));
  }

  /** Nothing unless repairs did more than insert events and set them aside. */
  public static Optional<String> ofOtherChanges(Summary summary) {
    Summary.EventCounts events = summary.events();
    StringJoiner changes = new StringJoiner(", ", "Also: ", ".").setEmptyValue("");
    if (events.labelled() > 0) {
      changes.add(count(events.labelled(), "blank activity", "blank activities") + " named");
    }
    if (events.outOfOrder() > 0) {
      changes.add(count(events.outOfOrder(), "event", "events") + " found out of order");
    }
    if (events.doubtedValues() > 0) {
      changes.add(count(events.doubtedValues(), "logged value", "logged values") + " doubted");
    }
    return Optional.of(changes.toString()).filter(text -> !text.isEmpty());
  }

  /** Nothing unless faults were seen of a kind that the job was not to mend. */
  public static Optional<String> ofKindsLeftOut(Summary summary) {
    Set<Fix> asked = MeaningOptions.fixes(Options.of(summary.options()), summary.hasModel());
    Set<Fix> kinds = new TreeSet<>(asked);
    Set<String> unmended =
        summary.findings().stream()
            .filter(finding -> !finding.applied() && !finding.isRejected())
            .filter(finding -> !finding.id().equals(Duplicates.REPETITIONS.id()))
            .map(Finding::kind)
            .collect(Collectors.toSet());
    Fix.OFFERED.stream().filter(kind -> unmended.contains(kind.toString())).forEach(kinds::add);
    if (summary.unknownActivities().stream().anyMatch(one -> one.nearestLabel() != null)) {
      kinds.add(Fix.LABELS);
    }
    return kinds.equals(asked)
        ? Optional.empty()
        : Optional.of(
            "With --fix %s, such faults are mended where the log makes them likely."
                .formatted(kinds.stream().map(Fix::toString).collect(Collectors.joining(","))));
  }

  /** One for each outage. */
  public static List<String> ofOutages(Summary summary) {
    if (summary.findings().stream().anyMatch(Finding::outage)) {
      return summary.findings().stream()
          .filter(finding -> finding.outage() && !finding.isRejected())
          .map(Finding::sentence)
          .toList();
    }
    return ofOutages(summary, activity -> true);
  }

  /** Those of some activities that the insertions show, whatever was learnt. */
  static List<String> ofOutages(Summary summary, Predicate<String> wanted) {
    List<String> sentences = new ArrayList<>();
    for (ActivitySeries series : summary.missingOverTime().activities()) {
      if (!wanted.test(series.activity())) {
        continue;
      }
      long events = series.events().stream().mapToLong(Long::longValue).sum();
      long inserted = series.inserted().stream().mapToLong(Long::longValue).sum();
      for (OutageDates outage : series.outages()) {
        events -= outage.events();
        inserted -= outage.inserted();
      }
      for (OutageDates outage : series.outages()) {
        sentences.add(
            "From %s to %s, %s of the events of '%s' were missing (%s), against %s at other times."
                .formatted(
                    outage.from(),
                    outage.to(),
                    percent(outage.inserted(), outage.events()),
                    series.activity(),
                    count(outage.inserted()),
                    percent(inserted, events)));
      }
    }
    return sentences;
  }
}
