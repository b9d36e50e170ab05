package io.tracerepair.report.findings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What lets a person check the largest findings.
 *
 * @param from the first day of the first period; null if no row has a time
 * @param rowsOffAxis the rows that have no time, or one far from the rest of the log
 * @param byModel the changes that belong to no finding, as the model alone called for them
 */
public record Evidence(
    @Nullable String from,
    int periodDays,
    long rowsOffAxis,
    List<Exhibit> findings,
    List<Exhibit> byModel) {
  /**
   * The rows of one finding, among the others of an activity or of the log.
   *
   * @param name its id without the kind
   * @param activity empty if the others are all of the log's
   * @param rowsByPeriod for each period in turn, also those without rows; empty if there are too
   *     few to chart
   */
  public record Exhibit(
      String id,
      String kind,
      String name,
      boolean applied,
      String activity,
      long rows,
      long others,
      List<Long> rowsByPeriod,
      List<Long> othersByPeriod,
      List<Excerpt> examples) {}
}
