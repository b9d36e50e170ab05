package io.tracerepair.report;

import static java.util.stream.Collectors.joining;

import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.QualityGate;
import io.tracerepair.report.text.Terminal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Holds a job's summary against its quality gates. A finding that the user has decided on raises no
 * alarm.
 *
 * @param explainsLosses whether inserted rows have findings
 * @param settled the ids of the findings that earlier runs have raised it for
 */
public record Gates(Summary summary, boolean explainsLosses, Set<String> settled) {
  private static final int NAMED = 3;

  /** A sentence for each gate that trips. */
  public List<String> tripped(List<QualityGate> gates) {
    return gates.stream()
        .flatMap(
            gate -> excess(gate).map(why -> "Quality gate " + gate + " tripped: " + why).stream())
        .toList();
  }

  private Optional<String> excess(QualityGate gate) {
    String subject = gate.subject();
    boolean drift = subject.equals(QualityGate.DRIFT);
    if (!drift && gate.kind().isEmpty()) {
      long count =
          subject.equals(QualityGate.PROBLEMS)
              ? summary.problems()
              : summary.statuses().getOrDefault(subject, 0L);
      return excess(gate, count, summary.cases(), "case");
    }
    List<Finding> open =
        summary.findings().stream()
            .filter(one -> one.kind().equals(subject) && (drift || one.applied()))
            .filter(one -> one.decision() == null && !settled.contains(one.id()))
            .toList();
    String ids =
        open.isEmpty()
            ? ""
            : open.stream()
                .limit(NAMED)
                .map(Finding::id)
                .collect(joining(", ", ": ", open.size() > NAMED ? ", …" : ""));
    if (drift) {
      return Optional.of(Terminal.counted(open.size(), "finding") + ids)
          .filter(why -> gate.isTrippedBy(open.size(), 0));
    }
    Summary.EventCounts events = summary.events();
    long rows =
        (gate.kind().get() == Fix.LOST && !explainsLosses)
            ? events.inserted() - events.outOfOrder()
            : open.stream().mapToLong(Finding::rows).sum();
    return excess(gate, rows, events.observed() + events.ignored(), "row").map(why -> why + ids);
  }

  private static Optional<String> excess(QualityGate gate, long count, long all, String unit) {
    return Optional.of(
            "%s in %s (%s)"
                .formatted(
                    Terminal.number(count),
                    Terminal.counted(all, unit),
                    Figures.percent(count, all)))
        .filter(why -> gate.isTrippedBy(count, all));
  }
}
