package io.tracerepair.report.findings;

import static java.util.Objects.requireNonNull;

import io.tracerepair.cleansing.Origin;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Happening;
import io.tracerepair.report.text.CaseText;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The first rows of a case. Thousands are kept until it is known which are shown, so in arrays. */
public final class ExampleRows implements Serializable {
  private static final int MOST_ROWS = 40;

  /**
   * One case that stands for many.
   *
   * @param omitted how many further rows it has
   */
  public record ExampleCase(String caseId, List<ExampleStep> steps, int omitted) {}

  /** A row of an example. Its values are those of the model's variables, logged and inferred. */
  public record ExampleStep(String activity, String origin, @Nullable String time, String values) {}

  private final String caseId;
  private final String[] activities;
  private final Origin[] origins;
  private final long[] times;
  private final String[] values;
  private final int omitted;

  /** Text from the log is clipped. */
  public ExampleRows(RepairedCase repaired, UnaryOperator<String> clip) {
    List<RepairedRow> rows =
        repaired.rows().subList(0, Math.min(MOST_ROWS, repaired.rows().size()));
    caseId = repaired.logged().id();
    omitted = repaired.rows().size() - rows.size();
    activities = new String[rows.size()];
    origins = new Origin[rows.size()];
    times = new long[rows.size()];
    values = new String[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      RepairedRow row = rows.get(i);
      Happening happening = row.happening();
      activities[i] =
          clip.apply(
              happening != null ? happening.activity() : requireNonNull(row.logged()).activity());
      origins[i] = row.origin();
      times[i] = row.time();
      String text = CaseText.values(repaired.read().trace(), row);
      values[i] = text.isEmpty() ? "" : clip.apply(text);
    }
  }

  /** In ISO 8601, to the second. */
  static @Nullable String time(long micros) {
    return micros == LoggedRow.NO_TIME
        ? null
        : Instant.ofEpochSecond(Math.floorDiv(micros, 1_000_000)).toString();
  }

  public ExampleCase shown() {
    List<ExampleStep> steps = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      steps.add(new ExampleStep(activities[i], origins[i].toString(), time(times[i]), values[i]));
    }
    return new ExampleCase(caseId, steps, omitted);
  }
}
