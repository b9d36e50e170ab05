package io.tracerepair.cleansing;

import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.likelihood.finding.LossFaults;
import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.Problem;
import io.tracerepair.log.TraceReader;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Reason;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Suspicion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a case from its rows in the log to its rows in the repaired log: they are mended and read
 * as a trace, the method decides what happened, and that is merged into the rows. For one thread.
 *
 * @param straightener null unless deviations are mended
 * @param losses null unless the job learnt how events are lost
 */
public record CaseRepairer(
    LogLayout layout,
    Mender mender,
    TraceReader reader,
    TimedTraces timed,
    @Nullable Straightener straightener,
    Method method,
    @Nullable LossFaults losses,
    Rules rules) {
  public RepairedCase repair(LoggedCase given) {
    return mender.blanks().filled(ofMended(mender.mended(given, layout)), mender.decisions());
  }

  private RepairedCase ofMended(LoggedCase logged) {
    CaseTrace read = reader.read(logged);
    RepairedCase straight = straightened(logged, read);
    if (straight != null) {
      return straight;
    }
    RepairedCase repaired = repaired(logged, read);
    if (!reader.net().clocks().isEmpty()) {
      repaired = Deadlines.kept(repaired, other -> repaired(other, reader.read(other)));
    }
    repaired = layout.isHistory() ? inBestOrder(repaired) : repaired;
    if (losses == null) {
      return Certainty.checked(repaired, reader);
    }
    RepairedRow.Causes causes =
        (activity, at) -> losses.of(activity, at.time(), at.earliest(), at.latest());
    if (method.insertsOneByOne() && !mender.decisions().isEmpty()) {
      repaired = asDecided(repaired, causes, losses);
    }
    return Certainty.checked(repaired, reader).explainedBy(causes);
  }

  /**
   * Without the insertions that are not to be made, each of which is noted on a row beside it. The
   * others then get new times, and so are judged again.
   */
  private RepairedCase asDecided(
      RepairedCase repaired, RepairedRow.Causes causes, LossFaults faults) {
    List<LoggedRow> rows = new ArrayList<>(repaired.logged().rows());
    List<Happening> kept = new ArrayList<>();
    int beside = 0;
    boolean dropped = false;
    for (RepairedRow row : repaired.rows()) {
      Fault fault = row.cause(causes);
      beside = row.event() < 0 ? beside : repaired.read().rowOf(row.event());
      if (fault != null && !faults.applies(fault) && !rows.isEmpty()) {
        rows.set(beside, rows.get(beside).noted(new Suspicion(fault, row.probability(), false)));
        dropped = true;
      } else if (row.happening() != null) {
        kept.add(row.happening());
      }
    }
    if (!dropped) {
      return repaired;
    }
    LoggedCase noted = repaired.logged().withRows(rows);
    Outcome outcome = method.outcome(timed.of(noted, repaired.read()), kept);
    return asDecided(merged(noted, repaired.read(), outcome), causes, faults);
  }

  /** Null unless the case deviates from a norm. */
  private @Nullable RepairedCase straightened(LoggedCase logged, CaseTrace read) {
    if (straightener == null
        || !logged.problems().isEmpty()
        || read.isForeign()
        || !read.cancelled().isEmpty()) {
      return null;
    }
    Norms.Correction found = straightener.correction(timed.of(logged, read), method);
    if (found == null
        || !Straightener.faults(found).allMatch(mender::mends)
        || found.happenings().stream().filter(Happening::isInserted).count()
            > rules.most().inserted()) {
      return null;
    }
    LoggedCase rest = Straightener.without(found, logged, read);
    CaseTrace left = reader.read(rest);
    Outcome outcome = method.outcome(timed.of(rest, left), found.happenings());
    return outcome instanceof Outcome.Unsolved
        ? null
        : Certainty.checked(merged(rest, left, outcome), reader)
            .explainedBy((activity, time) -> found.inserted().get(activity));
  }

  private RepairedCase inBestOrder(RepairedCase byTime) {
    RepairedCase best = byTime;
    // An engine's counter is right where the clocks of its nodes differ.
    LoggedCase counted = best.seemsMisordered() ? reader.inCounterOrder(best.logged()) : null;
    if (counted != null) {
      best = better(best, repaired(counted, reader.read(counted)));
    }
    // It can be wrong among the rows of one time, where branches have just been joined.
    CaseTrace tied =
        best.seemsMisordered() ? reader.despiteCounter(best.logged(), best.read()) : null;
    if (tied != null) {
      best = better(best, repaired(best.logged(), tied));
    }
    return best;
  }

  private RepairedCase repaired(LoggedCase logged, CaseTrace read) {
    if (!logged.problems().isEmpty()) {
      return merged(logged, read, invalid(logged.problems().get(0)));
    }
    if (read.isForeign()) {
      return merged(logged, read, Outcome.Unmodelled.of(read.trace(), List.of()));
    }
    RepairedCase completed = withLostCompletes(logged, read);
    return completed != null
        ? completed
        : merged(logged, read, TimeHints.shown(decided(logged, read), logged, read, layout.zone()));
  }

  private static RepairedCase better(RepairedCase first, RepairedCase second) {
    return second.edits() < first.edits() ? second : first;
  }

  /** Null unless the case has starts that are never completed, and a run that completes them. */
  private @Nullable RepairedCase withLostCompletes(LoggedCase logged, CaseTrace read) {
    CaseTrace begun = reader.withUnfinishedStarts(logged, read);
    return begun == null
        ? null
        : LostCompletes.inserted(merged(logged, begun, decided(logged, begun)), rules);
  }

  private Outcome decided(LoggedCase logged, CaseTrace read) {
    try {
      return new Cancellations(read, method.outcome(timed.of(logged, read)), reader.net())
          .respected();
    } catch (IllegalStateException e) {
      throw new IllegalStateException("in case '" + logged.id() + "': " + e.getMessage(), e);
    }
  }

  private RepairedCase merged(LoggedCase logged, CaseTrace read, Outcome outcome) {
    ScopeRows scopes =
        (layout.logsEnds() && reader.net().diagram().isPresent())
            ? new ScopeRows(
                reader.net(), event -> layout.startOf(logged.rows().get(read.rowOf(event))))
            : null;
    List<RepairedRow> rows =
        RowMerger.merge(logged.rows(), read, outcome, mender.timesOr(method.times()), scopes);
    return new RepairedCase(layout, logged, read, outcome, rows);
  }

  private static Outcome invalid(Problem first) {
    String gist =
        first.column() == null
            ? "A record cannot be read."
            : "A value of '" + first.column() + "' cannot be read.";
    return new Outcome.Unsolved(
        Status.INVALID, new Reason(Reason.Code.BAD_RECORD, first.sentence(), gist, null));
  }
}
