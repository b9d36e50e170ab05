package io.tracerepair.cleansing;

import io.tracerepair.likelihood.duplicate.Duplicates;
import io.tracerepair.likelihood.label.Renames;
import io.tracerepair.likelihood.time.Lineup;
import io.tracerepair.likelihood.time.Placeholders;
import io.tracerepair.likelihood.time.Retimer;
import io.tracerepair.likelihood.time.TimeFaults;
import io.tracerepair.likelihood.time.TimeFaults.Doubt;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Suspicion;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Corrects a case's rows before they are read as a trace. It keeps every row, so that no method has
 * to fake events to get past the trace net. Labels come first, since a copy may be misspelt, and
 * times last, since they depend on the neighbours.
 *
 * @param retimer null until it has had its {@link Lessons}, and unless times are mended
 * @param anyOrder whether rows of one time may be put in another order
 * @param blanks what is filled after the repair
 * @param kinds the faults to mend; others are only noted on their rows
 * @param threshold a change must be more probable than this
 */
public record Mender(
    @Nullable Renames renames,
    @Nullable Duplicates duplicates,
    @Nullable TimeFaults timeFaults,
    @Nullable Retimer retimer,
    boolean anyOrder,
    Blanks blanks,
    Set<Fix> kinds,
    Decisions decisions,
    double threshold)
    implements Serializable {
  /** Takes the rows as they were logged, but no placeholder for a time. */
  public static final Mender NONE =
      new Mender(null, null, null, null, false, Blanks.NONE, Set.of(), Decisions.NONE, 1);

  public Mender with(@Nullable Retimer learnt, boolean tiesInAnyOrder, Blanks fills) {
    return new Mender(
        renames,
        duplicates,
        timeFaults,
        learnt,
        tiesInAnyOrder,
        fills,
        kinds,
        decisions,
        threshold);
  }

  /** Whether any fault of a kind may be mended. */
  public boolean mayMend(Fix kind) {
    return kinds.contains(kind) || decisions.mayAccept(kind);
  }

  /** Whether a fault is mended where it is likely enough. */
  boolean mends(Fault fault) {
    return decisions.applies(fault, kinds.contains(fault.kind()));
  }

  /** Inserted rows are dated as mended ones are. */
  InsertedTimes timesOr(InsertedTimes otherwise) {
    return retimer == null ? otherwise : new LearntTimes(retimer.durations(), false);
  }

  public LoggedCase mended(LoggedCase logged, LogLayout layout) {
    if (!logged.problems().isEmpty()) {
      return logged;
    }
    if (renames == null) {
      return withoutPlaceholders(logged);
    }
    List<LoggedRow> rows = relabelled(logged, layout);
    Map<Integer, Doubt> doubts = doubts(rows, layout, retimer != null);
    if (retimer != null && !doubts.isEmpty()) {
      rows = retimer.retimed(Lineup.of(rows, doubts, layout), layout);
    }
    if (retimer != null && anyOrder) {
      List<LoggedRow> ordered = new ArrayList<>(rows);
      retimer.orderTies(ordered, layout, threshold);
      rows = (decisions.isEmpty() || mendsAll(ordered)) ? ordered : rows;
    }
    return logged.withRows(rows);
  }

  private boolean mendsAll(List<LoggedRow> rows) {
    return rows.stream()
        .flatMap(row -> row.suspicions().stream())
        .allMatch(why -> !why.applied() || mends(why.fault()));
  }

  private LoggedCase withoutPlaceholders(LoggedCase logged) {
    Map<Integer, Fault> found = Placeholders.among(logged.rows());
    if (found.isEmpty()) {
      return logged;
    }
    List<LoggedRow> rows = new ArrayList<>(logged.rows());
    found.forEach((i, fault) -> rows.set(i, rows.get(i).untimed().noted(judged(fault, 1))));
    return logged.withRows(rows);
  }

  /** A readable case just before its times are estimated. */
  List<Lineup.Entry> lineup(LoggedCase logged, LogLayout layout) {
    List<LoggedRow> rows = relabelled(logged, layout);
    return Lineup.of(rows, doubts(rows, layout, mayMend(Fix.TIMES)), layout);
  }

  /** Those to act on. The others are noted on their rows. */
  private Map<Integer, Doubt> doubts(List<LoggedRow> rows, LogLayout layout, boolean acts) {
    Map<Integer, Doubt> doubts = new HashMap<>();
    if (timeFaults != null) {
      timeFaults
          .among(rows, layout)
          .forEach(
              (i, doubt) -> {
                LoggedRow row = rows.get(i);
                if (acts && judged(doubt.fault(), doubt.probability()).applied()) {
                  doubts.put(i, doubt);
                } else {
                  Suspicion why = new Suspicion(doubt.fault(), doubt.probability(), false);
                  rows.set(i, (doubt.onItsDay() ? row : row.untimed()).noted(why));
                }
              });
    }
    return doubts;
  }

  private List<LoggedRow> relabelled(LoggedCase logged, LogLayout layout) {
    List<LoggedRow> rows = new ArrayList<>(logged.rows());
    List<LoggedRow> open = new ArrayList<>(rows.size());
    int[] places = new int[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      LoggedRow row = rows.get(i);
      if (row.isAsLogged()) {
        Renames.Rename rename = renames == null ? null : renames.of(row.activity());
        if (rename != null) {
          rows.set(
              i, row.renamed(rename.name(), judged(rename.fault(), rename.probability()), layout));
        }
        places[open.size()] = i;
        open.add(rows.get(i));
      }
    }
    if (duplicates != null) {
      duplicates
          .among(open, layout, threshold)
          .forEach((i, copy) -> rows.set(places[i], open.get(i).setAside(judged(copy))));
    }
    return rows;
  }

  /** Equal rows may have been accepted under the name that they have without a survey. */
  private Suspicion judged(Duplicates.Copy copy) {
    Suspicion why = judged(copy.fault(), copy.probability());
    return (!why.applied()
            && copy.isEqual()
            && decisions.accepts(Duplicates.EQUAL.id())
            && !decisions.rejects(copy.fault().id()))
        ? judged(Duplicates.EQUAL, copy.probability())
        : why;
  }

  private Suspicion judged(Fault fault, double probability) {
    boolean likely = kinds.contains(fault.kind()) && probability > threshold;
    return new Suspicion(fault, probability, decisions.applies(fault, likely));
  }
}
