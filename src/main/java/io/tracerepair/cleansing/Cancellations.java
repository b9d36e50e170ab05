package io.tracerepair.cleansing;

import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.CaseTrace.Cancelled;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.net.diagram.DrawnStep;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Reason;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds an outcome against the rows that say that a step was cancelled, which no trace shows. */
record Cancellations(CaseTrace read, Outcome outcome, DawNet net) {
  /**
   * The outcome, unless it completes a task that an engine's operator cancelled. Such a case is no
   * run of the model, and has lost nothing.
   */
  Outcome respected() {
    if (read.cancelled().isEmpty()) {
      return outcome;
    }
    if (outcome instanceof Outcome.Unmodelled) {
      return Outcome.Unmodelled.of(read.trace(), withoutCancelled());
    }
    if (outcome instanceof Outcome.Deviating deviating) {
      return new Outcome.Deviating(withoutCancelled(), deviating.reason(), deviating.unsupported());
    }
    if (outcome instanceof Outcome.Unsolved unsolved
        && unsolved.reason().code() == Reason.Code.WRONG_ORDER) {
      return moves().findFirst().map(row -> unsolved(row, unsolved.status())).orElse(outcome);
    }
    for (Cancelled row : moves().toList()) {
      Optional<Firing> invented = insertionOf(row);
      if (invented.isPresent()) {
        boolean proven = Boolean.TRUE.equals(invented.get().certain());
        return unsolved(row, proven ? Status.UNREPAIRABLE : Status.UNDECIDED);
      }
    }
    return outcome;
  }

  /** Whether the repair inserts a cancelled step, or goes on where the case seems to have not. */
  boolean speakAgainstRepair() {
    return !read.cancelled().isEmpty()
        && (moves().findAny().isPresent()
            || read.cancelled().stream()
                .anyMatch(
                    row -> insertionOf(row).isPresent() || (row.last() && !read.trace().open())));
  }

  /** Where no run is needed, a step that only seems lost because it was cancelled is left out. */
  private List<Happening> withoutCancelled() {
    return outcome.happenings().stream()
        .filter(
            one ->
                !one.isInserted()
                    || read.cancelled().stream()
                        .noneMatch(row -> row.label().equals(one.activity())))
        .toList();
  }

  /** The cancelled tasks after which the case went on, though nothing in it interrupts them. */
  private Stream<Cancelled> moves() {
    return read.cancelled().stream()
        .filter(row -> row.byEngine() && !row.last())
        .filter(
            row -> tasks(row).findAny().isPresent() && tasks(row).noneMatch(this::isInterrupted));
  }

  private boolean isInterrupted(String task) {
    Stream<Transition> happened =
        outcome instanceof Outcome.Solved
            ? firings().stream()
                .map(Firing::step)
                .filter(
                    step -> step.kind() != Step.Kind.IGNORED && step.kind() != Step.Kind.PENDING)
                .map(Step::fired)
            : read.trace().events().stream().flatMap(e -> net.labelled(e.activity()).stream());
    return happened
        .flatMap(transition -> net.drawn(transition).stream())
        .anyMatch(step -> net.outline().cancels(step.id(), task));
  }

  private Optional<Firing> insertionOf(Cancelled row) {
    return firings().stream()
        .filter(firing -> firing.step().kind() == Step.Kind.INSERTED)
        .filter(
            firing ->
                firing.step().fired().label().equals(row.label())
                    || net.drawn(firing.step().fired())
                        .filter(step -> tasks(row).anyMatch(step.id()::equals))
                        .isPresent())
        .findFirst();
  }

  /** The tasks, or the events that are waited for, which the row may be of. */
  private Stream<String> tasks(Cancelled row) {
    return net.labelled(row.label()).stream()
        .flatMap(transition -> net.drawn(transition).stream())
        .filter(step -> step.task() || net.outline().element(step.id()).catches())
        .map(DrawnStep::id);
  }

  private List<Firing> firings() {
    return outcome instanceof Outcome.Solved solved ? solved.repair().firings() : List.of();
  }

  private static Outcome unsolved(Cancelled row, Status status) {
    return new Outcome.Unsolved(
        status,
        new Reason(
            Reason.Code.CANCELLED_STEP,
            "'%s' was cancelled, and the case went on with no event that interrupts it, as when a token is moved."
                .formatted(row.label())));
  }
}
