package io.tracerepair.log;

import static io.tracerepair.log.names.ColumnFinder.NONE;

import io.tracerepair.data.Domain;
import io.tracerepair.data.Form;
import io.tracerepair.data.Term;
import io.tracerepair.data.Type;
import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.format.value.HalfConvertedDates;
import io.tracerepair.format.value.NameIndex;
import io.tracerepair.format.value.TimeParser;
import io.tracerepair.log.CaseTrace.Cancelled;
import io.tracerepair.log.CaseTrace.RowUse;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns logged cases into traces in the model's own words. For one thread. */
public final class TraceReader {
  /** Bounds each cache, since a column may hold a different text in every row. */
  private static final int CACHED = 10_000;

  private record ActivityMeaning(RowUse use, Event bare) {}

  private final LogLayout layout;
  private final DawNet net;
  private final CaseLevelWrites caseLevel;
  private final UnfinishedStarts starts;
  private final boolean keepUnknown;
  private final boolean anyOrder;
  private final boolean tiesGiven;
  private final boolean timed;
  private final boolean allOpen;
  private final long openAfter;
  private final List<NameIndex> constants;
  private final Map<String, Map<String, ActivityMeaning>> meanings = new HashMap<>();
  private int cached;

  public TraceReader(LogLayout layout, DawNet net, Options options) {
    MeaningOptions meaning = MeaningOptions.of(options);
    this.layout = layout;
    this.net = net;
    this.starts = new UnfinishedStarts(layout, net);
    this.caseLevel = new CaseLevelWrites(layout, net);
    this.anyOrder = takesAnyOrder(layout, options);
    this.tiesGiven = meaning.ties() != null;
    this.timed = !net.clocks().isEmpty();
    this.keepUnknown =
        meaning.unknownActivities() == MeaningOptions.UnknownActivities.KEEP
            && !AnswerOptions.of(options).isApproximate();
    this.openAfter = openAfter(meaning.openAfter(), layout.times());
    this.allOpen = meaning.ending() == MeaningOptions.Ending.OPEN && openAfter == Long.MAX_VALUE;
    this.constants = net.data().variables().stream().map(v -> constantsOf(v, net)).toList();
  }

  /** The time of {@code --open-after}; later than any if it is not given. */
  public static long openAfter(@Nullable String text, TimeParser times) {
    long time = text == null ? Long.MAX_VALUE : times.parse(text);
    if (time == TimeParser.NONE) {
      throw new BadInputException(
          "--open-after cannot be '%s': expected a time such as 2024-03-31 or 2024-03-31T18:00:00+02:00"
              .formatted(text));
    }
    return time;
  }

  public DawNet net() {
    return net;
  }

  public CaseTrace read(LoggedCase logged) {
    return read(logged, layout.stages(logged.rows()), Map.of());
  }

  /**
   * Whether the case could have another trace, but for a time or an assumption that is in doubt.
   */
  public boolean restsOnGuess(LoggedCase logged) {
    for (LoggedRow row : logged.rows()) {
      if (row.time() != row.statedTime()) {
        return true;
      }
    }
    if (layout.plan().restsOnGuess || !layout.plan().daysMayBeMonths) {
      return layout.plan().restsOnGuess;
    }
    long[] read =
        logged.rows().stream()
            .mapToLong(LoggedRow::time)
            .filter(time -> time != LoggedRow.NO_TIME)
            .toArray();
    long[] other =
        Arrays.stream(read).map(time -> HalfConvertedDates.swapped(time, layout.zone())).toArray();
    return (timed && !Arrays.equals(read, other))
        || IntStream.range(0, read.length)
            .anyMatch(
                i ->
                    (read[i] > openAfter) != (other[i] > openAfter)
                        || (i > 0 && (read[i - 1] < read[i]) != (other[i - 1] < other[i])));
  }

  /** The case in the order of an engine's counter; null unless that differs from its times'. */
  public @Nullable LoggedCase inCounterOrder(LoggedCase logged) {
    EngineHistory history = layout.plan().history;
    if (history == null || history.counter == NONE || layout.plan().positionSource != NONE) {
      return null;
    }
    List<LoggedRow> rows = EventOrder.sortedBy(history.counter, logged.rows(), layout);
    return rows.equals(logged.rows()) ? null : logged.withRows(rows);
  }

  /** The trace with the ties that only an engine's counter has broken; null if it has none. */
  public @Nullable CaseTrace despiteCounter(LoggedCase logged, CaseTrace read) {
    EngineHistory history = layout.plan().history;
    if (history == null
        || anyOrder
        || tiesGiven
        || history.dialect.shape() == Dialect.Shape.RECORDS) {
      return null;
    }
    Trace tied =
        withTies(logged, read, (a, b) -> a.time() == b.time() && a.time() != LoggedRow.NO_TIME);
    return tied.hasTies() ? read.with(tied) : null;
  }

  /**
   * The case's trace with an event for each {@code start} whose {@code complete} is missing; null
   * if none is.
   */
  public @Nullable CaseTrace withUnfinishedStarts(LoggedCase logged, CaseTrace read) {
    Map<Integer, String> unfinished = starts.among(logged.rows(), read);
    return unfinished.isEmpty() ? null : read(logged, read.stages(), unfinished);
  }

  private CaseTrace read(LoggedCase logged, Stages stages, Map<Integer, String> unfinished) {
    List<LoggedRow> rows = logged.rows();
    List<Event> events = new ArrayList<>(rows.size());
    int[] rowOfEvent = new int[rows.size()];
    RowUse[] uses = new RowUse[rows.size()];
    long last = LoggedRow.NO_TIME;
    for (int i = 0; i < uses.length; i++) {
      LoggedRow row = rows.get(i);
      ActivityMeaning meaning = meaning(row.activity(), stages.lifecycles().get(i));
      uses[i] =
          row.origin() == LoggedRow.EarlierMark.IGNORED ? RowUse.IGNORED_EARLIER : meaning.use();
      if (uses[i] == RowUse.EVENT) {
        rowOfEvent[events.size()] = i;
        Event bare = meaning.bare();
        events.add(
            row.values().isEmpty()
                ? bare
                : new Event(
                    bare.activity(),
                    caseLevel.at(bare.activity(), row.values()).replaced(this::respelt)));
      } else if (unfinished.containsKey(i)) {
        rowOfEvent[events.size()] = i;
        events.add(new Event(unfinished.get(i)));
      }
      // The time of an inserted row is only an estimate.
      last = row.origin() == LoggedRow.EarlierMark.INSERTED ? last : Math.max(last, row.time());
    }
    if (timed) {
      date(events, event -> rows.get(rowOfEvent[event]));
    }
    CaseTrace read =
        new CaseTrace(
            new Trace(
                events,
                Values.of(logged.inputs()).replaced(this::respelt),
                allOpen || last > openAfter || stages.open()),
            rowOfEvent,
            uses,
            stages,
            events.size() == rows.size()
                ? List.of()
                : cancelled(rows, stages, events.isEmpty() ? -1 : rowOfEvent[events.size() - 1]));
    return anyOrder ? read.with(withTies(logged, read)) : read;
  }

  private List<Cancelled> cancelled(List<LoggedRow> rows, Stages stages, int lastEvent) {
    List<Cancelled> cancelled = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      String activity = rows.get(i).activity();
      String lifecycle = stages.lifecycles().get(i);
      // The model may have a label of its own for the abort.
      if (layout.labels().lifecycles().isAbort(lifecycle)
          && meaning(activity, lifecycle).use() != RowUse.EVENT) {
        String label = meaning(activity, "").bare().activity();
        cancelled.add(new Cancelled(label, i > lastEvent, layout.plan().history != null));
      }
    }
    return cancelled;
  }

  /** Whether events of one time are taken to have happened in any order. */
  public boolean takesAnyOrder() {
    return anyOrder;
  }

  public static boolean takesAnyOrder(LogLayout layout, Options options) {
    return options
        .find(MeaningOptions.TIES)
        .map(MeaningOptions.Ties.ANY::equals)
        .orElse(!layout.plan().rowsHaveOrder);
  }

  /** The case's trace, in which events of one time may have happened in any order. */
  public Trace withTies(LoggedCase logged, CaseTrace read) {
    return withTies(logged, read, layout::areTied);
  }

  private static Trace withTies(
      LoggedCase logged, CaseTrace read, BiPredicate<LoggedRow, LoggedRow> tied) {
    Trace trace = read.trace();
    IntFunction<LoggedRow> row = event -> logged.rows().get(read.rowOf(event));
    List<Event> events = new ArrayList<>(trace.events());
    for (int first = 0, end = 1; first < events.size(); first = end++) {
      boolean differ = false;
      for (; end < events.size() && tied.test(row.apply(first), row.apply(end)); end++) {
        differ |= !events.get(end).equals(events.get(first));
      }
      for (int i = first; differ && i < end; i++) {
        events.set(i, events.get(i).withTie(first + 1));
      }
    }
    return new Trace(events, trace.inputs(), trace.open());
  }

  /** Where rows are not in the order of their times, a clock stands still rather than run back. */
  private static void date(List<Event> events, IntFunction<LoggedRow> row) {
    long now = LoggedRow.NO_TIME;
    for (int i = 0; i < events.size(); i++) {
      long time = row.apply(i).time();
      now = Math.max(now, time);
      events.set(i, events.get(i).withTime(time == LoggedRow.NO_TIME ? Event.NO_TIME : now));
    }
  }

  private ActivityMeaning meaning(String activity, String lifecycle) {
    Map<String, ActivityMeaning> byActivity = meanings.get(lifecycle);
    ActivityMeaning meaning = byActivity == null ? null : byActivity.get(activity);
    if (meaning == null) {
      String label =
          (activity.isEmpty() && !layout.labels().lifecycles().isPartial(lifecycle))
              ? activity
              : layout.labels().label(activity, lifecycle);
      RowUse unmatched =
          layout.labels().lifecycles().isPartial(lifecycle)
              ? RowUse.LIFECYCLE
              : keepUnknown ? RowUse.UNKNOWN_ACTIVITY : RowUse.EVENT;
      meaning =
          label == null
              ? new ActivityMeaning(unmatched, new Event(activity))
              : new ActivityMeaning(RowUse.EVENT, new Event(label));
      if (cached < CACHED) {
        cached++;
        meanings.computeIfAbsent(lifecycle, key -> new HashMap<>()).put(activity, meaning);
      }
    }
    return meaning;
  }

  private Value respelt(Variable variable, Value value) {
    String known =
        value instanceof Value.Text logged
            ? constants.get(variable.index()).find(logged.text())
            : null;
    return known == null ? value : Value.of(known);
  }

  /**
   * The strings that the model lists for a variable or compares it with, unless their case counts.
   */
  private static NameIndex constantsOf(Variable variable, DawNet net) {
    List<Value> values = new ArrayList<>();
    if (variable.type() == Type.STRING
        && (variable.form() == null || variable.form() == Form.WORD)) {
      addListed(variable.domain(), values);
      for (Transition transition : net.transitions()) {
        addListed(transition.writes(variable), values);
        transition
            .guard()
            .comparisons()
            .filter(
                comparison -> comparison.reads().anyMatch(read -> read.variable().equals(variable)))
            .flatMap(comparison -> Stream.of(comparison.left(), comparison.right()))
            .forEach(
                term -> {
                  if (term instanceof Term.Constant constant) {
                    values.add(constant.value());
                  }
                });
      }
    }
    return new NameIndex(values.stream().map(Value::toString).toList());
  }

  private static void addListed(@Nullable Domain domain, List<Value> values) {
    if (domain instanceof Domain.Listed listed) {
      values.addAll(listed.values());
    }
  }
}
