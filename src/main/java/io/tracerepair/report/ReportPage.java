package io.tracerepair.report;

import static io.tracerepair.report.Figures.percent;
import static io.tracerepair.report.Figures.width;

import com.samskivert.mustache.Mustache;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.EngineOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Option;
import io.tracerepair.report.Summary.ActivityCount;
import io.tracerepair.report.Summary.TransitionCount;
import io.tracerepair.report.Templates.Verbatim;
import io.tracerepair.report.findings.PathCounts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code report.html}: a summary as one page that has no script and loads nothing. */
public final class ReportPage {
  private static final int MOST_REJECTED = 100;

  /** A list whose end is folded away. */
  record Folded<T>(boolean any, List<T> shown, int more, List<T> rest) {
    static <T> Folded<T> after(int shown, List<T> all) {
      int cut = all.size() <= shown + 2 ? all.size() : shown;
      return new Folded<>(
          cut > 0, all.subList(0, cut), all.size() - cut, all.subList(cut, all.size()));
    }
  }

  record StatusRow(String status, String meaning, long cases, String share, String width) {}

  record ActivityRow(
      ActivityCount counts, String anchor, String share, String certainWidth, String otherWidth) {}

  record Setting(String name, List<String> values) {}

  private ReportPage() {}

  /** The page, with a drawing of the net that the summary is of, unless making that fails. */
  public static String render(Summary summary, Supplier<NetDrawing> drawing) {
    return render(summary, drawing, List.of());
  }

  /** With the trend over the runs before this one, of which the oldest comes first. */
  public static String render(Summary summary, Supplier<NetDrawing> drawing, List<PastRun> past) {
    return page(summary, drawing, past, true);
  }

  /** For a job that writes no repaired log: it says what a repair would do. */
  public static String preview(Summary summary, Supplier<NetDrawing> drawing) {
    return page(summary, drawing, List.of(), false);
  }

  private static String page(
      Summary summary, Supplier<NetDrawing> drawing, List<PastRun> past, boolean written) {
    Map<String, Object> page = new HashMap<>();
    page.put("style", new Verbatim(Templates.resource("report.css")));
    page.put("summary", summary);
    page.put("written", written);
    page.put("heading", Heading.of(summary, written));
    page.put("changedWidth", width((double) summary.changedCases(), (double) summary.cases()));
    page.put("warning", Notices.ofUnsupported(summary).orElse(""));
    page.put(
        "warnings",
        Folded.after(
            1,
            Stream.concat(Notices.ofTies(summary).stream(), summary.warnings().stream())
                .filter(
                    warning ->
                        summary.findings().stream()
                            .noneMatch(drift -> drift.sentence().equals(warning)))
                .toList()));

    List<Card> cards = Card.all(summary);
    long open = summary.findings().stream().filter(finding -> !finding.isRejected()).count();
    page.put("cards", Folded.after(6, cards));
    page.put("unlisted", open + summary.evidence().byModel().size() - cards.size());
    page.put("kindsLeftOut", Notices.ofKindsLeftOut(summary).orElse(""));
    page.put("otherChanges", Notices.ofOtherChanges(summary).orElse(""));
    page.put(
        "rejected",
        summary.findings().stream().filter(Finding::isRejected).limit(MOST_REJECTED).toList());
    page.put("effects", Effects.of(summary.dashboard()));
    page.put("trends", PastRun.trends(past, summary));
    page.put("hasPast", !past.isEmpty());

    boolean netAsMap = summary.hasModel() && putDrawing(summary, drawing, page);
    page.put("netAsMap", netAsMap);
    ProcessMap map = summary.processMap();
    page.put(
        "maps",
        netAsMap
            ? List.of()
            : map.views().stream().flatMap(view -> MapPicture.of(map, view).stream()).toList());
    putDetails(summary, page);
    return Templates.page("report.html.mustache", page);
  }

  /** What the author of the model or the job needs. */
  private static void putDetails(Summary summary, Map<String, Object> page) {
    page.put(
        "statuses",
        Stream.of(Status.values())
            .filter(status -> summary.statuses().containsKey(status.toString()))
            .map(status -> row(summary, status))
            .toList());
    page.put(
        "mostInserted",
        summary.transitions().stream().mapToLong(TransitionCount::inserted).max().orElse(0));
    page.put("unsupported", Folded.after(5, summary.unsupported()));
    page.put("dashed", dashed(summary));
    page.put("activities", Folded.after(10, activities(summary)));
    page.put("repairs", Folded.after(4, summary.repairs().stream().map(RepairRow::of).toList()));
    page.put(
        "setAside",
        summary.repairs().stream()
            .flatMap(r -> r.steps().stream())
            .anyMatch(step -> step.origin().equals("ignored")));
    page.put("reasons", Folded.after(6, summary.reasons()));
    page.put("unknown", Folded.after(5, summary.unknownActivities()));
    page.put("unused", Folded.after(12, summary.cases() == 0 ? List.of() : summary.unusedLabels()));
    page.put(
        "mismatch",
        !summary.unknownActivities().isEmpty()
            || (summary.cases() > 0 && !summary.unusedLabels().isEmpty()));
    page.put("plainTime", (Mustache.Lambda) (time, out) -> out.write(Figures.time(time.execute())));
    List<Setting> given = new ArrayList<>();
    summary.options().forEach((name, values) -> given.add(new Setting(name, values)));
    page.put("options", given);
    page.put("defaults", defaults(summary));
  }

  /** Whether the drawing can stand for a map of the process. */
  private static boolean putDrawing(
      Summary summary, Supplier<NetDrawing> source, Map<String, Object> page) {
    try {
      NetDrawing drawing = source.get();
      page.put("net", drawing.shaded(summary.transitions()).map(Verbatim::new).stream().toList());
      page.put("notDrawn", drawing.tooLarge());
      page.put("netWidth", drawing.width());
      page.put("leastWidth", (int) (NetDrawing.LEAST_SCALE * drawing.width()));
      page.put("startAt", (int) (NetDrawing.LEAST_SCALE * drawing.startX()));
      return drawing.servesAsMap();
    } catch (RuntimeException e) {
      // A finished job is worth more than its picture.
      page.put("net", List.of());
      page.put(
          "notDrawn", "making it failed (" + Objects.requireNonNullElse(e.getCause(), e) + ")");
      return false;
    }
  }

  private static StatusRow row(Summary summary, Status status) {
    String meaning =
        switch (status) {
          case FITTING -> "Follows the model as logged";
          case UNCHANGED ->
              summary.hasModel() ? "A case of another process" : "Nothing was likely to be wrong";
          case REPAIRED -> "Rows were inserted, mended or set aside";
          case UNREPAIRABLE -> "Proven to have no repair";
          case UNDECIDED -> "The search gave up";
          case INVALID -> "A record could not be read";
          case DEVIATING -> "Does not follow the model, even with what it probably lost";
        };
    long cases = summary.count(status);
    return new StatusRow(
        status.toString(),
        meaning,
        cases,
        percent(cases, summary.cases()),
        width((double) cases, (double) summary.cases()));
  }

  private static List<ActivityRow> activities(Summary summary) {
    // Each activity links to the transition of its label that was inserted most.
    List<TransitionCount> transitions = summary.transitions();
    Map<String, Integer> linked = new HashMap<>();
    for (int i = 0; i < transitions.size(); i++) {
      linked.merge(
          transitions.get(i).label(),
          i,
          (a, b) -> transitions.get(b).inserted() > transitions.get(a).inserted() ? b : a);
    }
    List<ActivityCount> activities = summary.activities();
    double most = activities.stream().mapToDouble(ActivityCount::inserted).max().orElse(0);
    return activities.stream()
        .map(
            a ->
                new ActivityRow(
                    a,
                    linked.containsKey(a.activity()) ? "t" + linked.get(a.activity()) : "names",
                    percent(a.inserted(), a.inserted() + a.observed()),
                    width((double) a.certain(), most),
                    width((double) (a.inserted() - a.certain()), most)))
        .toList();
  }

  /** The indices of the transitions whose insertion the log does not support. */
  private static List<Integer> dashed(Summary summary) {
    List<String> labels =
        summary.unsupported().stream().map(PathCounts.Unsupported::activity).toList();
    return IntStream.range(0, summary.transitions().size())
        .filter(i -> labels.contains(summary.transitions().get(i).label()))
        .boxed()
        .toList();
  }

  /** The options that decide what a repair is and were left at their defaults. */
  private static List<Setting> defaults(Summary summary) {
    List<Setting> defaults = new ArrayList<>();
    for (List<Option<?>> group :
        List.of(MeaningOptions.ALL, AnswerOptions.ALL, EngineOptions.ALL)) {
      for (Option<?> option : group) {
        if (option.fallback() != null && !summary.options().containsKey(option.name())) {
          defaults.add(new Setting(option.name(), List.of(option.fallback())));
        }
      }
    }
    return defaults;
  }
}
