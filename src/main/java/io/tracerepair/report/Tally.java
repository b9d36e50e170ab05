package io.tracerepair.report;

import static io.tracerepair.log.LoggedRow.NO_TIME;
import static java.util.Objects.requireNonNull;

import io.tracerepair.cleansing.Origin;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.TieCheck;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.duplicate.Duplicates;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Reason;
import io.tracerepair.repair.Spelling;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.Suspicion;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.Summary.ActivityCount;
import io.tracerepair.report.Summary.EventCounts;
import io.tracerepair.report.Summary.ReasonCount;
import io.tracerepair.report.Summary.RepairCount;
import io.tracerepair.report.Summary.UnknownActivity;
import io.tracerepair.report.findings.ExampleRows;
import io.tracerepair.report.findings.Excerpt;
import io.tracerepair.report.findings.Findings;
import io.tracerepair.report.findings.PathCounts;
import io.tracerepair.report.findings.Timeline;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The counts from which a {@link Summary} is made. Each task keeps one for its cases, and they are
 * merged, in any order, with the same result. Its size does not grow with the log.
 */
public final class Tally implements Serializable {
  private static final int LISTED = 20;
  private static final int EXHIBITS = 12;
  private static final int MAX_TEXT = 500;

  // What a model calls for with no finding behind it, besides insertions.
  private static final Fault SET_ASIDE = new Fault(Fix.DEVIATIONS, "", "", "");
  private static final Fault NAMED = new Fault(Fix.LABELS, "", "", "");

  private final Map<Status, Long> byStatus = new EnumMap<>(Status.class);
  private final Map<Reason.Code, Long> byCode = new EnumMap<>(Reason.Code.class);

  private final Set<String> unusedLabels;

  /** Only for counting: a tally that has travelled is merged, and a driver holds thousands. */
  private final transient DawNet net;

  private final transient List<String> activities;

  private final Commonest<Gist> reasons = new Commonest<>();
  private final Commonest<String> unknown = new Commonest<>();
  private final Commonest<RepairShape> repairs = new Commonest<>();
  private final StepCounts steps;
  private final PathCounts paths;
  private final Timeline timeline;
  private final Findings findings = new Findings();
  private final Findings byModel = new Findings();
  private final List<Finding> rowless = new ArrayList<>();
  private final Dashboard dashboard = new Dashboard();
  private final boolean hasLearnt;
  private transient @Nullable Integer resource;

  /** By the id of a case, whether another order of its tied events is better. */
  private final Map<String, Boolean> tieVerdicts = new HashMap<>();

  private long changedCases;
  private long observedRows;
  private long insertedRows;
  private long ignoredRows;
  private long labelledRows;
  private long outOfOrder;
  private long doubtedValues;
  private long problems;

  private record Gist(String code, String text) implements Comparable<Gist>, Serializable {
    @Override
    public int compareTo(Gist other) {
      return code.equals(other.code) ? text.compareTo(other.text) : code.compareTo(other.code);
    }
  }

  /** With what the job learnt, if anything. */
  public Tally(DawNet net, @Nullable Likelihood learnt) {
    this.net = net;
    List<String> others = learnt == null ? List.of() : learnt.activities();
    activities = Stream.concat(net.labels().stream(), others.stream()).distinct().toList();
    hasLearnt = learnt != null;
    unusedLabels = new HashSet<>(net.labels());
    steps = new StepCounts(net, activities);
    paths = new PathCounts(net);
    timeline = new Timeline(activities);
  }

  /** Counts a case, or records that belong to none. */
  public void add(RepairedCase repaired) {
    LoggedCase logged = repaired.logged();
    problems += logged.problems().size();
    if (logged.isCase()) {
      addCase(
          logged.id(),
          repaired.read().trace(),
          repaired.outcome(),
          repaired.status(),
          repaired.isMended() || repaired.inserted() > 0,
          () -> new ExampleRows(repaired, Tally::clip));
      int ignored = repaired.ignored();
      addRows(logged.rows().size() - ignored, repaired.inserted(), ignored);
      for (int at = 0; at < repaired.rows().size(); at++) {
        addRow(repaired, at);
      }
      if (!net.isNone() && repaired.outcome().status() != Status.FITTING) {
        addCopies(repaired);
      }
      for (int row = 0; row < logged.rows().size(); row++) {
        if (repaired.read().use(row) == CaseTrace.RowUse.UNKNOWN_ACTIVITY) {
          addActivity(logged.id(), logged.rows().get(row).activity());
        }
      }
    }
  }

  private void addRow(RepairedCase repaired, int at) {
    RepairedRow row = repaired.rows().get(at);
    timeline.add(row);
    outOfOrder += row.replaces() == null ? 0 : 1;
    boolean explained = false;
    for (int i = 0; i < row.suspicions().size(); i++) {
      Suspicion why = row.suspicions().get(i);
      addFault(findings, why.fault(), why.applied(), repaired, at);
      explained |= why.applied() && why.fault().kind() != Fix.FILL;
    }
    String given = row.givenActivity();
    if (given != null && !explained) {
      Fault fault = row.logged() == null ? new Fault(Fix.LOST, given, given, "") : NAMED;
      addFault(byModel, fault, true, repaired, at);
    } else if (row.origin() == Origin.IGNORED && row.event() >= 0) {
      addFault(byModel, SET_ASIDE, true, repaired, at);
    }
  }

  private static void addFault(
      Findings to, Fault fault, boolean applied, RepairedCase repaired, int at) {
    List<RepairedRow> rows = repaired.rows();
    long time = rows.get(at).time();
    long near =
        time != NO_TIME
            ? time
            : Math.max(
                rows.get(Math.max(0, at - 1)).time(),
                rows.get(Math.min(rows.size() - 1, at + 1)).time());
    to.add(
        fault,
        applied,
        repaired.logged().id(),
        time,
        near,
        () -> Excerpt.of(repaired, at, Tally::clip));
  }

  private void addCopies(RepairedCase repaired) {
    List<LoggedRow> rows = repaired.logged().rows();
    Set<LoggedRow> copies = new HashSet<>();
    for (int row = 1; row < rows.size(); row++) {
      if (isUnjudgedCopy(rows, row, repaired.layout().width())) {
        copies.add(rows.get(row));
      }
    }
    for (int at = 0; !copies.isEmpty() && at < repaired.rows().size(); at++) {
      if (copies.remove(repaired.rows().get(at).logged())) {
        addFault(findings, Duplicates.EQUAL, false, repaired, at);
      }
    }
  }

  private static boolean isUnjudgedCopy(List<LoggedRow> rows, int at, int width) {
    LoggedRow row = rows.get(at);
    LoggedRow before = rows.get(at - 1);
    return row.time() == before.time()
        && row.activity().equals(before.activity())
        && row.isAsLogged()
        && row.suspicions().isEmpty()
        && Arrays.deepEquals(row.cells(width), before.cells(width));
  }

  /** Counts what a dashboard shows of a case as it was given, and as it is written. */
  public void addFigures(LoggedCase given, RepairedCase repaired, TraceReader reader) {
    if (resource == null) {
      resource = Survey.resourceColumn(repaired.layout());
    }
    boolean same = given.rows().equals(repaired.logged().rows());
    CaseTrace read = same ? repaired.read() : reader.read(given);
    dashboard.add(
        List.of(), Dashboard.lines(given, read, resource), Dashboard.lines(repaired, resource));
  }

  /**
   * Counts a case with its outcome, and the activities of its trace.
   *
   * @param mended whether rows were changed, whatever the outcome says
   */
  void addCase(
      String id,
      Trace trace,
      Outcome outcome,
      Status status,
      boolean mended,
      Supplier<@Nullable ExampleRows> example) {
    byStatus.merge(status, 1L, Long::sum);
    for (Event event : trace.events()) {
      addActivity(id, event.activity());
    }
    boolean changed = outcome.status() == Status.REPAIRED;
    List<Step> needed = List.of();
    if (outcome instanceof Outcome.Solved solved) {
      solved.repair().firings().forEach(this::addFiring);
      needed = changed ? solved.repair().steps() : needed;
    } else if (!(outcome instanceof Outcome.Unsolved)) {
      outcome.happenings().forEach(steps::add);
      for (Event event : trace.events()) {
        labelledRows += event.isBlank() ? 1 : 0;
      }
      changed |= outcome.happenings().size() > trace.events().size();
      needed = outcome instanceof Outcome.Deviating deviating ? deviating.unsupported() : needed;
    }
    if (!net.isNone()) {
      paths.add(id, trace, needed);
    }
    changedCases += (changed || mended) ? 1 : 0;
    if (changed) {
      repairs.add(RepairShape.of(trace, outcome), id, example);
    }
    Reason reason = outcome.reason();
    if (reason != null) {
      byCode.merge(reason.code(), 1L, Long::sum);
      reasons.add(new Gist(reason.code().toString(), clip(reason.gist())), id, example);
    }
  }

  /** Counts the activity of an event that is no part of its case's trace. */
  void addActivity(String caseId, String activity) {
    if (activity.isEmpty() || net.isNone()) {
      return;
    }
    if (!net.labels().contains(activity)) {
      unknown.add(clip(activity), caseId, () -> null);
    } else if (!unusedLabels.isEmpty()) {
      unusedLabels.remove(activity);
    }
  }

  /** Counts the rows that were written for a case. */
  void addRows(int observed, int inserted, int ignored) {
    observedRows += observed;
    insertedRows += inserted;
    ignoredRows += ignored;
  }

  private void addFiring(Firing firing) {
    steps.add(firing);
    labelledRows += firing.labelled() ? 1 : 0;
    doubtedValues += firing.step().doubted().size();
  }

  /** Takes in findings that belong to no row, such as drift. */
  public void addFindings(List<Finding> found) {
    rowless.addAll(found);
  }

  public void addTieVerdicts(Map<String, Boolean> verdicts) {
    tieVerdicts.putAll(verdicts);
  }

  /** Makes this one of so many tallies small enough for one machine to merge them all. */
  public void shrink(int tallies) {
    int most = Math.max(2 * LISTED, 2 * Commonest.CAPACITY / tallies);
    reasons.keep(most);
    unknown.keep(most);
    repairs.keep(most);
    dashboard.keep(most);
  }

  /** Adds the counts of other cases, which were repaired against the same net. */
  public void merge(Tally other) {
    other.byStatus.forEach((status, cases) -> byStatus.merge(status, cases, Long::sum));
    other.byCode.forEach((code, cases) -> byCode.merge(code, cases, Long::sum));
    steps.merge(other.steps);
    unusedLabels.retainAll(other.unusedLabels);
    reasons.merge(other.reasons);
    unknown.merge(other.unknown);
    repairs.merge(other.repairs);
    paths.merge(other.paths);
    addTieVerdicts(other.tieVerdicts);
    timeline.merge(other.timeline);
    findings.merge(other.findings);
    byModel.merge(other.byModel);
    rowless.addAll(other.rowless);
    changedCases += other.changedCases;
    dashboard.merge(other.dashboard);
    observedRows += other.observedRows;
    insertedRows += other.insertedRows;
    ignoredRows += other.ignoredRows;
    labelledRows += other.labelledRows;
    outOfOrder += other.outOfOrder;
    doubtedValues += other.doubtedValues;
    problems += other.problems;
  }

  /** The summary of a job with these counts; timings are in seconds. */
  public Summary summary(
      Options options, String caseColumn, Map<String, Double> timings, List<String> warnings) {
    Map<String, Long> statuses = new LinkedHashMap<>();
    for (Status status : Status.of(!net.isNone())) {
      statuses.put(status.toString(), 0L);
    }
    byStatus.forEach((status, cases) -> statuses.put(status.toString(), cases));
    Map<String, Long> codes = new LinkedHashMap<>();
    byCode.forEach((code, cases) -> codes.put(code.toString(), cases));
    List<String> unused = net.labels().stream().filter(unusedLabels::contains).toList();
    List<ActivityCount> inserted = steps.inserted(net, activities);
    Decisions decisions = MeaningOptions.decisions(options);
    List<Finding> found =
        Stream.concat(findings.list().stream(), rowless.stream())
            .map(finding -> finding.decided(decisions))
            .sorted(Findings.ORDER)
            .toList();
    Timeline.MissingOverTime overTime =
        timeline.of(
            inserted.stream().map(ActivityCount::activity).toList(),
            LISTED,
            hasLearnt ? found : null);
    List<PathCounts.Unsupported> unsupported = paths.unsupported(net, overTime::insertedInOutages);
    return new Summary(
        Summary.PRODUCT,
        Summary.FORMAT_VERSION,
        net.isNone() ? null : net.name(),
        options.given(),
        caseColumn,
        byStatus.values().stream().mapToLong(Long::longValue).sum(),
        statuses,
        new EventCounts(
            observedRows,
            insertedRows,
            ignoredRows,
            steps.certain(),
            labelledRows,
            outOfOrder,
            doubtedValues),
        problems,
        codes,
        reasons.top(LISTED).stream()
            .map(
                c ->
                    new ReasonCount(
                        c.key.code(), c.key.text(), c.times, List.copyOf(c.examples), c.example()))
            .toList(),
        unknown.top(LISTED).stream()
            .map(
                c ->
                    new UnknownActivity(
                        c.key, c.times, Spelling.misspelt(c.key, unused).orElse(null)))
            .toList(),
        net.unseenLabels(label -> !unusedLabels.contains(label)),
        net.transitions().stream().map(steps::of).toList(),
        inserted,
        repairs.top(LISTED).stream()
            .map(
                c ->
                    new RepairCount(
                        c.key.steps(),
                        c.key.omitted(),
                        c.times,
                        List.copyOf(c.examples),
                        c.example()))
            .toList(),
        reasons.isExact() && unknown.isExact() && repairs.isExact(),
        timings,
        net.diagram().map(d -> Summary.DiagramReading.of(d, net.warnings())).orElse(null),
        unsupported.stream().limit(LISTED).toList(),
        (double) unsupported.stream().mapToLong(PathCounts.Unsupported::cases).sum()
            / (double) Math.max(1, paths.needed()),
        overTime,
        tieOrder(),
        warnings,
        found,
        dashboard.shown(LISTED),
        changedCases,
        timeline.evidence(findings, id -> !decisions.rejects(id), byModel, EXHIBITS),
        dashboard.map());
  }

  private Summary.TieOrder tieOrder() {
    List<String> sample = TieCheck.sample(tieVerdicts.keySet());
    List<String> better =
        sample.stream().filter(id -> requireNonNull(tieVerdicts.get(id))).toList();
    return new Summary.TieOrder(
        sample.size(), better.size(), better.isEmpty() ? null : clip(better.get(0)));
  }

  /** Text from a log, cut to a length that keeps the summary small. */
  static String clip(String text) {
    if (text.length() <= MAX_TEXT) {
      return text;
    }
    boolean splitsPair = Character.isHighSurrogate(text.charAt(MAX_TEXT - 1));
    return text.substring(0, splitsPair ? MAX_TEXT - 1 : MAX_TEXT) + "…";
  }
}
