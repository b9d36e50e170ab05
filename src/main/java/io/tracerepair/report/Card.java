package io.tracerepair.report;

import static io.tracerepair.report.Figures.count;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.findings.Evidence;
import io.tracerepair.report.findings.Evidence.Exhibit;
import io.tracerepair.report.findings.Excerpt;
import io.tracerepair.report.findings.Excerpt.Cell;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was wrong, as the page shows it.
 *
 * @param state {@code drift}, {@code mended} or {@code seen}
 * @param figures two, for a chart where there are no times to show, or none
 */
record Card(
    String title,
    String state,
    boolean outage,
    String sentence,
    long rows,
    @Nullable Bars overTime,
    List<Measure> figures,
    List<Story> examples,
    List<String> cases,
    @Nullable DecisionLine line) {
  /** Further ones of a state are only counted. */
  private static final int MOST = 40;

  private static final Map<String, String> TITLES =
      Map.of(
          "lost", "Missing events",
          "duplicates", "Repeated rows",
          "labels", "Another name",
          "times", "Wrong or missing times",
          "deviations", "Events out of place",
          "fill", "Blank cells",
          "drift", "Not as usual");

  /** The key of a chart over time, or a bar of its own. */
  record Measure(String style, String name, String value, String width) {}

  record Story(String caseId, List<Slot> before, List<Slot> after) {}

  record Slot(String style, String activity, String time, String values) {}

  boolean mended() {
    return state.equals("mended");
  }

  String size() {
    return rows == 0 ? "" : count(rows, "row", "rows");
  }

  static String title(String kind) {
    return TITLES.getOrDefault(kind, kind);
  }

  /** Drift, then what was mended, then the rest; of each the largest first. */
  static List<Card> all(Summary summary) {
    Evidence evidence = summary.evidence();
    boolean exact =
        summary.hasModel() && !AnswerOptions.of(Options.of(summary.options())).isApproximate();
    List<Card> cards = new ArrayList<>();
    for (Finding finding : summary.findings()) {
      if (!finding.isRejected()) {
        cards.add(of(finding, evidence, exact));
      }
    }
    evidence.byModel().forEach(exhibit -> cards.add(byModel(exhibit, summary)));
    cards.sort(Comparator.comparing(Card::state).thenComparingLong(card -> -card.rows));
    Multiset<String> listed = HashMultiset.create();
    cards.removeIf(card -> listed.add(card.state, 1) >= MOST);
    return cards;
  }

  private static Card of(Finding finding, Evidence evidence, boolean exact) {
    Finding.Shift shift = finding.drift();
    Exhibit exhibit =
        evidence.findings().stream()
            .filter(one -> one.id().equals(finding.id()) && one.applied() == finding.applied())
            .findFirst()
            .orElse(null);
    return new Card(
        title(finding),
        shift != null ? "drift" : finding.applied() ? "mended" : "seen",
        finding.outage(),
        finding.sentence(),
        finding.rows(),
        exhibit == null ? null : overTime(exhibit, evidence),
        shift != null ? figures(shift) : exhibit == null ? List.of() : figures(exhibit),
        exhibit == null ? List.of() : stories(exhibit),
        finding.examples(),
        // What an exact model needs is inserted, whatever is decided.
        (exact && finding.kind().equals("lost")) ? null : line(finding));
  }

  private static String title(Finding finding) {
    String title = finding.outage() ? "An outage" : title(finding.kind());
    boolean sure = finding.applied() || finding.drift() != null;
    String link = finding.kind().equals("labels") ? " for '" : ": '";
    return title
        + (finding.activity().isEmpty() ? "" : link + finding.activity() + "'")
        + (sure ? "" : " (perhaps)");
  }

  private static @Nullable DecisionLine line(Finding finding) {
    if (finding.applied()) {
      return DecisionLine.of("To reject", "reject", finding.id());
    }
    // An accepted finding has done what it can.
    boolean open = finding.drift() == null && finding.decision() == null;
    return open
        ? DecisionLine.of("To accept", "accept", finding.id())
        : DecisionLine.of("To silence", "reject", finding.id());
  }

  private static Card byModel(Exhibit exhibit, Summary summary) {
    String share =
        count(exhibit.rows())
            + " of "
            + count(exhibit.rows() + exhibit.others(), "place", "places");
    List<String> outages = Notices.ofOutages(summary, exhibit.activity()::equals);
    String sentence =
        switch (exhibit.kind()) {
          case "lost" ->
              "'%s' was not logged in %s where the model needs it."
                  .formatted(exhibit.activity(), share);
          case "labels" -> "Some rows have no activity. Their cases show which it was.";
          default -> "The model has no place for some events, so they are set aside.";
        };
    return new Card(
        switch (exhibit.kind()) {
          case "lost" -> title("lost") + ": '" + exhibit.activity() + "'";
          case "labels" -> "Blank activities";
          default -> title(exhibit.kind());
        },
        "mended",
        !outages.isEmpty(),
        (sentence + " " + String.join(" ", outages)).strip(),
        exhibit.rows(),
        overTime(exhibit, summary.evidence()),
        figures(exhibit),
        stories(exhibit),
        List.of(),
        null);
  }

  private static @Nullable Bars overTime(Exhibit exhibit, Evidence evidence) {
    List<Long> rows = exhibit.rowsByPeriod();
    if (evidence.from() == null || rows.isEmpty()) {
      return null;
    }
    int days = evidence.periodDays();
    LocalDate from = LocalDate.parse(evidence.from());
    return Bars.of(
        rows,
        exhibit.othersByPeriod(),
        days == 1 ? "a day" : "in " + days + " days",
        Figures.day(from),
        Figures.day(from.plusDays((long) days * rows.size() - 1)));
  }

  private static List<Measure> figures(Exhibit exhibit) {
    String activity = exhibit.activity();
    String own =
        switch (exhibit.kind()) {
          case "lost" -> "Missing";
          case "labels" -> exhibit.name().isEmpty() ? "Blank" : "'" + exhibit.name() + "'";
          default -> "These rows";
        };
    String others = activity.isEmpty() ? "Rest of the log" : "Rest of '" + activity + "'";
    long most = Math.max(exhibit.rows(), exhibit.others());
    return List.of(
        new Measure(
            "own",
            own,
            count(exhibit.rows()),
            Figures.width((double) exhibit.rows(), (double) most)),
        new Measure(
            "others",
            others,
            count(exhibit.others()),
            Figures.width((double) exhibit.others(), (double) most)));
  }

  private static List<Measure> figures(Finding.Shift shift) {
    double most = Math.max(shift.usual(), shift.now());
    return List.of(
        new Measure(
            "others",
            "Usual",
            Figures.of(shift.usual(), shift.unit()),
            Figures.width(shift.usual(), most)),
        new Measure(
            "own", "Now", Figures.of(shift.now(), shift.unit()), Figures.width(shift.now(), most)));
  }

  private static List<Story> stories(Exhibit exhibit) {
    return exhibit.examples().stream().map(excerpt -> story(excerpt, exhibit.applied())).toList();
  }

  private static Story story(Excerpt excerpt, boolean applied) {
    List<Slot> before = new ArrayList<>();
    List<Slot> after = new ArrayList<>();
    for (int i = 0; i < excerpt.before().size(); i++) {
      before.add(slot(excerpt.before().get(i), i == excerpt.beforeIndex(), "missing"));
      after.add(slot(excerpt.after().get(i), i == excerpt.afterIndex(), "set aside"));
    }
    return new Story(excerpt.caseId(), before, applied ? after : List.of());
  }

  private static Slot slot(@Nullable Cell cell, boolean faulty, String otherwise) {
    String style = faulty ? "focus" : "context";
    return cell == null
        ? new Slot(style + " none", otherwise, "", "")
        : new Slot(
            style,
            cell.activity(),
            Figures.time(requireNonNullElse(cell.time(), "no time")),
            cell.values());
  }
}
