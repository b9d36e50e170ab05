package io.tracerepair.report;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.SerializedName;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.net.diagram.Diagram;
import io.tracerepair.repair.Status;
import io.tracerepair.report.findings.Evidence;
import io.tracerepair.report.findings.ExampleRows.ExampleCase;
import io.tracerepair.report.findings.PathCounts.Unsupported;
import io.tracerepair.report.findings.Timeline.MissingOverTime;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a job found, as {@code summary.json} and the report show it. Its size depends on the model,
 * not on the log. The lists of the commonest things come commonest first.
 *
 * @param model the name of the net; null without one
 * @param options those that the user gave, as text
 * @param statuses cases by status; each that the job can give is a key, in the order of {@link
 *     Status#of}
 * @param problems how many faults were found in records that could not be read
 * @param reasonCodes cases by reason code, for the codes that occur
 * @param unusedLabels the labels of the model that no event has
 * @param transitions every transition, in the order of the model
 * @param activities the activities that were inserted, most often inserted first
 * @param repairs the commonest repairs of the cases that did not fit
 * @param commonestExact false if there were too many distinct reasons, unknown activities or
 *     repairs to count each, so that the counts in those three lists are lower bounds
 * @param timings seconds by phase
 * @param diagram null unless the model is one
 * @param unsupported the commonest insertions of the model's repairs that the log does not support
 * @param unsupportedShare of all insertions of those repairs, the share that is unsupported
 * @param missingOverTime for the most inserted activities
 * @param warnings of the options, the model and the log
 * @param findings the largest first
 * @param changedCases those of any status in which a row was inserted, mended or set aside
 */
public record Summary(
    String product,
    int formatVersion,
    @Nullable String model,
    Map<String, List<String>> options,
    String caseColumn,
    long cases,
    Map<String, Long> statuses,
    EventCounts events,
    long problems,
    Map<String, Long> reasonCodes,
    List<ReasonCount> reasons,
    List<UnknownActivity> unknownActivities,
    List<String> unusedLabels,
    List<TransitionCount> transitions,
    List<ActivityCount> activities,
    List<RepairCount> repairs,
    boolean commonestExact,
    Map<String, Double> timings,
    @Nullable DiagramReading diagram,
    @SerializedName("doubts") List<Unsupported> unsupported,
    @SerializedName("doubtful_share") double unsupportedShare,
    MissingOverTime missingOverTime,
    TieOrder tieOrder,
    List<String> warnings,
    List<Finding> findings,
    Dashboard.Shown dashboard,
    long changedCases,
    Evidence evidence,
    ProcessMap processMap) {
  static final String PRODUCT = "trace-repair";
  static final int FORMAT_VERSION = 1;

  /**
   * Of a sample of the cases that have tied rows and do not fit, those that another order makes
   * better.
   */
  public record TieOrder(int sampled, int better, @Nullable String example) {}

  /** What was assumed in reading a diagram. */
  public record DiagramReading(List<WriterChoice> writers, List<String> warnings) {
    static DiagramReading of(Diagram diagram, List<String> warnings) {
      return new DiagramReading(
          diagram.writers().stream()
              .map(
                  own ->
                      new WriterChoice(
                          own.variable(), own.grounds().toString(), own.writers(), own + "."))
              .toList(),
          warnings);
    }
  }

  /**
   * Who writes a variable, and whether an {@code option}, the {@code log} or {@code nothing} said
   * so.
   */
  public record WriterChoice(
      String variable, String grounds, List<String> writtenBy, String sentence) {}

  /**
   * The rows of the repaired log by origin, and how many of the inserted ones are certain.
   *
   * @param labelled the observed rows whose activity was worked out
   * @param outOfOrder the pairs of an inserted and an ignored row that are one event
   * @param doubtedValues on observed rows
   */
  public record EventCounts(
      long observed,
      long inserted,
      long ignored,
      long certain,
      long labelled,
      long outOfOrder,
      long doubtedValues) {}

  /** The cases that share the gist of a reason, with the first few of their ids. */
  public record ReasonCount(
      String code,
      String reason,
      long cases,
      List<String> examples,
      @Nullable ExampleCase example) {}

  /**
   * An activity that is no label of the model, with the unused label that it probably misspells.
   */
  public record UnknownActivity(String activity, long events, @Nullable String nearestLabel) {}

  /** How often a transition fired in the repairs: as an event, inserted, or silently. */
  public record TransitionCount(
      String id, String label, long observed, long inserted, long silent) {}

  /** How often an activity was observed in the cases with a repair, inserted, and certain. */
  public record ActivityCount(String activity, long observed, long inserted, long certain) {}

  /**
   * The cases that got the same repair, with the first few of their ids.
   *
   * @param omitted how many further steps of a very long repair are not listed
   */
  public record RepairCount(
      List<RepairStep> steps,
      int omitted,
      long cases,
      List<String> examples,
      @Nullable ExampleCase example) {}

  /**
   * A row of a repair. Its origin is {@code observed}, {@code inserted}, {@code ignored} or {@code
   * labelled}.
   */
  public record RepairStep(String activity, String origin) implements Serializable {}

  public boolean hasModel() {
    return model != null;
  }

  /** How many cases have a status. */
  public long count(Status status) {
    return statuses.getOrDefault(status.toString(), 0L);
  }

  /** The text of {@code summary.json}. */
  public String toJson() {
    return new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setPrettyPrinting()
            .serializeNulls()
            .registerTypeAdapter(
                Instant.class,
                (JsonSerializer<Instant>)
                    (time, type, context) -> new JsonPrimitive(time.toString()))
            .disableHtmlEscaping()
            .create()
            .toJson(this)
        + "\n";
  }

  /** Whether a text is a summary that this product wrote, in any version of the format. */
  public static boolean isSummary(String json) {
    try {
      JsonElement root = JsonParser.parseString(json);
      return root.isJsonObject()
          && new JsonPrimitive(PRODUCT).equals(root.getAsJsonObject().get("product"));
    } catch (JsonParseException e) {
      return false;
    }
  }
}
