package io.tracerepair.cli;

import static io.tracerepair.report.text.Terminal.counted;
import static io.tracerepair.report.text.Terminal.number;
import static io.tracerepair.report.text.Terminal.plain;
import static java.util.stream.Collectors.joining;

import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.report.Figures;
import io.tracerepair.report.Notices;
import io.tracerepair.report.Summary;
import io.tracerepair.report.Summary.ReasonCount;
import io.tracerepair.report.Summary.UnknownActivity;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What the terminal shows when a job is done. */
final class SummaryText {
  private static final int LISTED = 5;
  private static final int LISTED_BY_LEARN = 30;

  private SummaryText() {}

  static void print(Summary summary, String output, PrintWriter out) {
    int width = number(summary.cases()).length();
    out.println(counted(summary.cases(), "case"));
    summary
        .statuses()
        .forEach(
            (status, cases) ->
                out.printf(
                    Locale.ROOT,
                    "  %-12s  %s  %s%n",
                    status,
                    padded(number(cases), width),
                    padded(Figures.percent(cases, summary.cases()), 6)));
    Summary.EventCounts events = summary.events();
    out.printf(
        "%nEvents: %s observed, %s inserted%s, %s ignored%n",
        number(events.observed()),
        number(events.inserted()),
        summary.hasModel() ? " (" + number(events.certain()) + " certain)" : "",
        number(events.ignored()));
    Notices.ofOtherChanges(summary).ifPresent(out::println);
    if (summary.problems() > 0) {
      out.printf(
          "Unreadable records: %s, listed in %s%n",
          counted(summary.problems(), "problem"),
          output.startsWith(JobOptions.TABLE) ? "the table of problems" : "problems/");
    }
    Stream.concat(Notices.ofUnsupported(summary).stream(), Notices.ofTies(summary).stream())
        .forEach(warning -> out.printf("%nWarning: %s%n", plain(warning)));
    if (summary.findings().stream().noneMatch(Finding::outage)) {
      Notices.ofOutages(summary).stream()
          .limit(LISTED)
          .forEach(outage -> out.printf("%n%s%n", plain(outage)));
    }
    printFindings(summary, "Mended", "Seen but not mended", LISTED, out);
    printList(
        "Commonest reasons, in cases",
        summary.reasons().stream().limit(LISTED).toList(),
        ReasonCount::cases,
        reason -> plain(reason.reason() + " (e.g. case " + reason.examples().get(0) + ")"),
        out);
    printList(
        "Activities that the model lacks, in events",
        summary.unknownActivities().stream().limit(LISTED).toList(),
        UnknownActivity::events,
        SummaryText::unknown,
        out);
    Notices.ofKindsLeftOut(summary).ifPresent(hint -> out.printf("%n%s%n", hint));
    if (!summary.unusedLabels().isEmpty() && summary.count(Status.UNREPAIRABLE) > 0) {
      List<String> unused = summary.unusedLabels();
      out.printf(
          "%nIn the model, but never in the log: %s%s%n",
          unused.stream().limit(LISTED).map(SummaryText::quoted).collect(joining(", ")),
          unused.size() > LISTED ? " and " + (unused.size() - LISTED) + " more" : "");
    }
    out.printf("%nWritten to %s%n", plain(output));
  }

  /** What {@code learn} shows. */
  static void printLearnt(Summary summary, String output, PrintWriter out) {
    Summary.EventCounts events = summary.events();
    out.printf(
        "Learnt from %s with %s%n",
        counted(summary.cases(), "case"), counted(events.observed() + events.ignored(), "row"));
    if (summary.findings().stream().allMatch(Finding::isRejected)) {
      out.printf("%nNothing was found to be wrong.%n");
    }
    printFindings(summary, "A repair would mend", "It would leave", LISTED_BY_LEARN, out);
    out.printf("%nWritten to %s%n", plain(output));
  }

  /** Each with the id by which it is decided on. Drift is among the warnings. */
  private static void printFindings(
      Summary summary, String applied, String left, int most, PrintWriter out) {
    for (boolean mended : List.of(true, false)) {
      printList(
          (mended ? applied : left) + ", in rows",
          summary.findings().stream()
              .filter(one -> one.applied() == mended && !one.isRejected() && one.drift() == null)
              .limit(most)
              .toList(),
          Finding::rows,
          finding -> plain(finding.sentence() + " [" + finding.id() + "]"),
          out);
    }
  }

  /** For a list that has its largest count first. */
  private static <T> void printList(
      String heading,
      List<T> list,
      ToLongFunction<T> count,
      Function<T, String> text,
      PrintWriter out) {
    if (list.isEmpty()) {
      return;
    }
    out.printf("%n%s%n", heading);
    int width = number(count.applyAsLong(list.get(0))).length();
    for (T item : list) {
      out.printf("  %s  %s%n", padded(number(count.applyAsLong(item)), width), text.apply(item));
    }
  }

  private static String unknown(UnknownActivity activity) {
    String nearest = activity.nearestLabel();
    return quoted(activity.activity())
        + (nearest == null ? "" : " (nearest label: " + quoted(nearest) + ")");
  }

  private static String quoted(String text) {
    return "'" + plain(text) + "'";
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}
