package io.tracerepair.cleansing;

import static java.util.Objects.requireNonNull;

import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Suspicion;
import io.tracerepair.repair.When;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row of the repaired log.
 *
 * @param position from 1 within the case
 * @param logged the log's row; null if this job inserted it
 * @param event its index in the case's trace; negative if it is no event of the trace
 * @param happening null if it is no part of what the case is taken to have been
 * @param estimate null unless this job inserted it
 * @param replaces for an inserted row, the position of a row of its activity that was set aside;
 *     the two are one event out of order
 * @param suspicions the faults that were seen in it, or that it was inserted for
 * @param fills its blank cells that get a value
 */
public record RepairedRow(
    int position,
    Origin origin,
    @Nullable LoggedRow logged,
    int event,
    @Nullable Happening happening,
    @Nullable EstimatedTime estimate,
    @Nullable Integer replaces,
    List<Suspicion> suspicions,
    List<Blanks.Fill> fills) {
  RepairedRow(
      int position,
      Origin origin,
      @Nullable LoggedRow logged,
      int event,
      @Nullable Happening happening,
      @Nullable EstimatedTime estimate,
      @Nullable Integer replaces) {
    this(
        position,
        origin,
        logged,
        event,
        happening,
        estimate,
        replaces,
        logged == null ? List.of() : logged.suspicions(),
        List.of());
  }

  /** Null if nothing fired for it. */
  public @Nullable Firing firing() {
    return happening == null ? null : happening.firing();
  }

  /** The activity that this job gives it; null unless it is inserted or was blank. */
  public @Nullable String givenActivity() {
    boolean given = logged == null || logged.activity().isEmpty();
    return (given && happening != null) ? happening.activity() : null;
  }

  /** As logged or estimated, in microseconds since 1970; or {@code NO_TIME}. */
  public long time() {
    return logged != null ? logged.time() : requireNonNull(estimate).time();
  }

  /** Null unless this job estimated its time. */
  public @Nullable When when() {
    if (logged == null) {
      return requireNonNull(estimate).when();
    }
    LoggedRow.Estimate mended = logged.estimate();
    return mended == null ? null : mended.when();
  }

  public @Nullable Double probability() {
    return happening == null ? null : happening.probability();
  }

  RepairedRow withFiring(UnaryOperator<Firing> change) {
    Firing firing = firing();
    if (happening == null || firing == null) {
      return this;
    }
    Happening changed =
        new Happening(happening.activity(), happening.event(), change.apply(firing), probability());
    return new RepairedRow(position, origin, logged, event, changed, estimate, replaces);
  }

  /** The fault for which an activity is inserted at a time, if one is known. */
  interface Causes {
    @Nullable Fault of(String activity, EstimatedTime time);
  }

  /** Null unless it was inserted. */
  @Nullable Fault cause(Causes causes) {
    return estimate == null ? null : causes.of(requireNonNull(givenActivity()), estimate);
  }

  RepairedRow explainedBy(Causes causes) {
    Fault fault = cause(causes);
    if (fault == null) {
      return this;
    }
    List<Suspicion> why = List.of(new Suspicion(fault, probability(), true));
    return new RepairedRow(
        position, origin, null, event, happening, estimate, replaces, why, fills);
  }

  RepairedRow filled(Blanks.Fill fill) {
    List<Suspicion> why = Stream.concat(suspicions.stream(), Stream.of(fill.why())).toList();
    List<Blanks.Fill> all =
        fill.why().applied() ? Stream.concat(fills.stream(), Stream.of(fill)).toList() : fills;
    return new RepairedRow(
        position, origin, logged, event, happening, estimate, replaces, why, all);
  }

  RepairedRow replacing(int other) {
    return new RepairedRow(position, origin, logged, event, happening, estimate, other);
  }
}
