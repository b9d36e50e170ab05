package io.tracerepair.cleansing;

import io.tracerepair.likelihood.duplicate.Duplicates;
import io.tracerepair.likelihood.duplicate.RepeatCounts;
import io.tracerepair.likelihood.label.LabelCounts;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.label.Renames;
import io.tracerepair.likelihood.time.ClockCounts;
import io.tracerepair.likelihood.time.TimeFaults;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The counts from which a {@link Mender} is fitted. They merge in any order. */
public record Survey(LabelCounts labels, RepeatCounts repeats, ClockCounts clocks)
    implements Serializable {
  private static final Pattern RESOURCE =
      Pattern.compile("(?i)resource|user|performer|assignee|agent|employee|operator|originator");

  public Survey() {
    this(new LabelCounts(), new RepeatCounts(), new ClockCounts());
  }

  /** The rows that may be mended. An unreadable case says nothing, and stays as it is. */
  public static List<LoggedRow> rowsOf(LoggedCase logged) {
    List<LoggedRow> rows = new ArrayList<>(logged.problems().isEmpty() ? logged.rows() : List.of());
    rows.removeIf(row -> !row.isAsLogged());
    return rows;
  }

  /** The column of who did a step; negative if there is none. */
  public static int resourceColumn(LogLayout layout) {
    List<String> names = layout.names();
    return IntStream.range(0, names.size())
        .filter(column -> !layout.isCaseLevel(column) && RESOURCE.matcher(names.get(column)).find())
        .findFirst()
        .orElse(names.indexOf("org:group"));
  }

  public static Survey of(Iterator<LoggedCase> cases, LogLayout layout, Lexicon lexicon) {
    Survey survey = new Survey();
    int resource = resourceColumn(layout);
    cases.forEachRemaining(
        logged -> {
          List<LoggedRow> rows = rowsOf(logged);
          survey.repeats.add(rows, layout);
          survey.labels.add(rows, lexicon, resource);
          survey.clocks.add(rows, lexicon, layout);
        });
    return survey;
  }

  public Survey merge(Survey other) {
    labels.merge(other.labels);
    repeats.merge(other.repeats);
    clocks.merge(other.clocks);
    return this;
  }

  /** It mends what a log alone shows. */
  public Mender mender(LogLayout layout, Lexicon lexicon, Options options, boolean hasModel) {
    return mender(layout, lexicon, options, hasModel, new Survey(), PastFaults.NONE);
  }

  /** The same with the counts of an earlier log, which this takes in, and what was found before. */
  public Mender mender(
      LogLayout layout,
      Lexicon lexicon,
      Options options,
      boolean hasModel,
      Survey earlier,
      PastFaults past) {
    double threshold = AnswerOptions.of(options).minProbability();
    Decisions decisions = MeaningOptions.decisions(options);
    labels.merge(earlier.labels);
    clocks.merge(earlier.clocks);
    return new Mender(
        new Renames(lexicon, labels, threshold, past.renames()),
        new Duplicates(repeats, earlier.repeats, past.loads(), layout, decisions),
        layout.timeColumn() < 0 ? null : new TimeFaults(clocks, lexicon),
        null,
        false,
        Blanks.NONE,
        MeaningOptions.fixes(options, hasModel),
        decisions,
        threshold);
  }
}
