package io.tracerepair.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.repair.Fix;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the trend on the page needs of a run.
 *
 * @param rows by kind of finding, those that were inserted or mended; for drift, the findings
 */
public record PastRun(
    long number, Instant finished, long cases, long changedCases, Map<String, Long> rows) {
  /** One chart of the trend, with the figure of the last run. */
  record Trend(String name, String now, Bars bars) {}

  /**
   * From the text of its summary, of any release. One that counted no changed cases gives its
   * repaired ones, and a text that is no summary gives a run without cases.
   */
  public static PastRun of(long number, Instant finished, String summary) {
    JsonObject root =
        Summary.isSummary(summary)
            ? JsonParser.parseString(summary).getAsJsonObject()
            : new JsonObject();
    Map<String, Long> rows = new TreeMap<>();
    for (JsonElement element :
        root.has("findings") ? root.getAsJsonArray("findings").asList() : List.<JsonElement>of()) {
      JsonObject finding = element.getAsJsonObject();
      String kind = finding.get("kind").getAsString();
      boolean drift =
          kind.equals(Finding.DRIFT)
              && !String.valueOf(finding.get("decision")).contains(Finding.REJECTED);
      if (drift || finding.get("applied").getAsBoolean()) {
        rows.merge(kind, drift ? 1 : count(finding, "rows"), Long::sum);
      }
    }
    // Also those that a model called for, which have no finding.
    rows.put(Fix.LOST.toString(), count(root.get("events"), "inserted"));
    long changed =
        root.has("changed_cases")
            ? count(root, "changed_cases")
            : count(root.get("statuses"), "repaired");
    return new PastRun(number, finished, count(root, "cases"), changed, rows);
  }

  private static long count(@Nullable JsonElement object, String key) {
    return (object instanceof JsonObject own && own.has(key)) ? own.get(key).getAsLong() : 0;
  }

  /**
   * With a bar for each of these runs and then for that of the summary; none if it is the first.
   */
  static List<Trend> trends(List<PastRun> past, Summary summary) {
    if (past.isEmpty()) {
      return List.of();
    }
    PastRun first = past.get(0);
    String from =
        "Run "
            + first.number
            + ", "
            + Figures.day(LocalDate.ofInstant(first.finished, ZoneOffset.UTC));
    PastRun now = of(0, Instant.EPOCH, summary.toJson());
    List<PastRun> runs = new ArrayList<>(past);
    runs.add(now);
    List<Trend> trends = new ArrayList<>();
    trends.add(
        new Trend(
            "Cases changed, of those read",
            Figures.percent(now.changedCases, now.cases),
            Bars.of(
                runs.stream().map(PastRun::changedCases).toList(),
                runs.stream().map(run -> run.cases - run.changedCases).toList(),
                "cases",
                from,
                "This run")));
    for (String kind :
        runs.stream().flatMap(run -> run.rows.keySet().stream()).distinct().sorted().toList()) {
      List<Long> rows = runs.stream().map(run -> run.rows.getOrDefault(kind, 0L)).toList();
      if (Collections.max(rows) > 0) {
        Bars bars =
            Bars.of(
                rows,
                Collections.nCopies(rows.size(), 0L),
                kind.equals(Finding.DRIFT) ? "" : "rows",
                from,
                "This run");
        trends.add(new Trend(Card.title(kind), Figures.count(rows.get(past.size())), bars));
      }
    }
    return trends;
  }
}
