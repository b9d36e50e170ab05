package io.tracerepair.cleansing;

import static java.util.Objects.requireNonNull;

import io.tracerepair.format.value.NameIndex;
import io.tracerepair.likelihood.blank.Filler;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.log.ColumnPlan;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Suspicion;
import io.tracerepair.repair.Trace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills the blank cells of some columns, once a case has all its rows.
 *
 * @param read those columns, and then the others that are clues
 * @param fillers one for each column to fill; none until they are learnt
 */
public record Blanks(
    List<Integer> columns, List<Integer> read, List<Filler> fillers, double threshold)
    implements Serializable {
  static final Blanks NONE = new Blanks(List.of(), List.of(), List.of(), 1);

  /** Of a wider log, only the first so many other columns are clues. */
  private static final int MOST_CLUES = 6;

  /** What a row's blank cell is filled with, or would be if the suspicion were applied. */
  public record Fill(int column, Object cell, Suspicion why) {}

  static Blanks of(List<String> names, LogLayout layout, double threshold) {
    ColumnPlan plan = layout.plan();
    List<Integer> free =
        IntStream.range(0, plan.sources().size()).filter(plan::isAttribute).boxed().toList();
    List<String> known = plan.names();
    List<Integer> columns = new ArrayList<>();
    for (String name : names) {
      String found = new NameIndex(known).find(name);
      if (found == null || !free.contains(known.indexOf(found))) {
        throw BadInputException.in(
            plan.source(),
            "--fill cannot take '%s': %s; it can take %s"
                .formatted(
                    name,
                    found == null
                        ? "there is no such column"
                        : "that column says what happened or when, or is a variable of the model",
                    free.isEmpty() ? "none" : free.stream().map(known::get).toList()));
      }
      columns.add(known.indexOf(found));
    }
    List<Integer> own = columns.stream().distinct().toList();
    Stream<Integer> clues = free.stream().filter(c -> !own.contains(c)).limit(MOST_CLUES);
    return own.isEmpty()
        ? NONE
        : new Blanks(own, Stream.concat(own.stream(), clues).toList(), List.of(), threshold);
  }

  /** The attributes of a trace, for the cells of its rows. */
  Map<String, List<String>> texts(List<@Nullable Object[]> rows, LogLayout layout) {
    Map<String, List<String>> texts = new HashMap<>();
    for (int column : read) {
      texts.put(
          layout.column(column).name(),
          rows.stream().map(cells -> layout.content(cells[column])).toList());
    }
    return texts;
  }

  Blanks learntFrom(List<TimedTrace> sample, LogLayout layout) {
    List<Filler> learnt = new ArrayList<>();
    for (int column : columns) {
      List<String> others =
          read.stream().filter(c -> c != column).map(c -> layout.column(c).name()).toList();
      learnt.add(new Filler(layout.column(column).name(), others, sample));
    }
    return new Blanks(columns, read, learnt, threshold);
  }

  /** Rows that were set aside before the repair are no clues, and stay as they are. */
  RepairedCase filled(RepairedCase repaired, Decisions decisions) {
    if (fillers.isEmpty() || !repaired.logged().problems().isEmpty()) {
      return repaired;
    }
    LogLayout layout = repaired.layout();
    List<RepairedRow> rows =
        repaired.rows().stream()
            .filter(r -> r.logged() == null || !r.logged().isSetAside())
            .toList();
    List<@Nullable Object[]> cells = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    List<@Nullable Long> micros = new ArrayList<>();
    for (RepairedRow row : rows) {
      String given = row.givenActivity();
      cells.add(repaired.cells(row, layout.width()));
      events.add(new Event(given != null ? given : layout.step(requireNonNull(row.logged()))));
      micros.add(row.time() == LoggedRow.NO_TIME ? null : Long.valueOf(row.time()));
    }
    TimedTrace timed =
        new TimedTrace(repaired.logged().id(), new Trace(events), micros, texts(cells, layout));
    List<RepairedRow> all = new ArrayList<>(repaired.rows());
    for (int f = 0; f < columns.size(); f++) {
      int column = columns.get(f);
      List<String> texts = requireNonNull(timed.attributes().get(layout.column(column).name()));
      Filler.Guess guess = null;
      for (int i = 0; i < rows.size(); i++) {
        if (!texts.get(i).isEmpty()) {
          continue;
        }
        LoggedRow logged = rows.get(i).logged();
        // A case has one value of a case-level column.
        guess =
            (guess != null && layout.isCaseLevel(column))
                ? guess
                : fillers.get(f).guess(timed, i, logged != null && !logged.isEstimated());
        int like = guess == null ? -1 : texts.indexOf(guess.value());
        Object cell =
            guess == null
                ? null
                : like >= 0 ? cells.get(like)[column] : layout.cellOf(column, guess.value());
        if (guess != null && cell != null) {
          int at = rows.get(i).position() - 1;
          all.set(
              at,
              all.get(at)
                  .filled(
                      new Fill(column, cell, why(layout.column(column).name(), guess, decisions))));
        }
      }
    }
    return new RepairedCase(layout, repaired.logged(), repaired.read(), repaired.outcome(), all);
  }

  private Suspicion why(String name, Filler.Guess guess, Decisions decisions) {
    boolean sure = guess.probability() > threshold;
    String sentence =
        "Some rows have no '%s', though their activity has one. The case, the activity and the time %s."
            .formatted(name, sure ? "point to a value" : "do not tell which");
    Fault fault = new Fault(Fix.FILL, name, "", sentence);
    return new Suspicion(fault, guess.probability(), sure && !decisions.rejects(fault.id()));
  }
}
