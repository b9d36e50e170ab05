package io.tracerepair.likelihood.finding;

import io.tracerepair.repair.Decisions;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fault that a person can check.
 *
 * @param id readable, and the same in every run: {@code lost:Approve order} for a steady loss, and
 *     {@code lost:Approve order@2024-03-01} for an outage
 * @param rows how many were changed for it, or would be if it were applied
 * @param first the time of the first of those rows; null if none has one
 * @param examples the ids of a few cases that have such rows
 * @param drift null unless that is its kind
 * @param decision {@code accepted} or {@code rejected} if the job's options say so
 */
public record Finding(
    String id,
    String kind,
    String activity,
    boolean outage,
    String sentence,
    long rows,
    @Nullable Instant first,
    @Nullable Instant last,
    List<String> examples,
    boolean applied,
    @Nullable Shift drift,
    @Nullable String decision)
    implements Serializable {
  public static final String DRIFT = "drift";
  public static final String ACCEPTED = "accepted";
  public static final String REJECTED = "rejected";

  /**
   * A figure as it was learnt, and as it is in the rows that were read.
   *
   * @param unit {@code share} (from 0 to 1), {@code seconds} or {@code rows}
   */
  public record Shift(double usual, double now, String unit) implements Serializable {}

  /** That the log has moved away from what was learnt. Nothing is mended for it. */
  public static Finding drift(
      String id,
      String activity,
      String sentence,
      long rows,
      double usual,
      double now,
      String unit) {
    Shift shift = new Shift(usual, now, unit);
    return new Finding(
        id, DRIFT, activity, false, sentence, rows, null, null, List.of(), false, shift, null);
  }

  public Finding decided(Decisions decisions) {

    String verdict = decisions.rejects(id) ? REJECTED : decisions.accepts(id) ? ACCEPTED : null;
    return new Finding(
        id, kind, activity, outage, sentence, rows, first, last, examples, applied, drift, verdict);
  }

  public boolean isRejected() {
    return REJECTED.equals(decision);
  }
}
