package io.tracerepair.repair.options;

import io.tracerepair.repair.Costs;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Edits;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Glob;
import io.tracerepair.repair.Price;
import io.tracerepair.repair.Rules;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What counts as a repair.
 *
 * @param maxIgnored null unless given, as its default depends on the prices
 * @param ties null unless given, as its default depends on the log
 */
public record MeaningOptions(
    List<String> neverObservable,
    List<String> alwaysObservable,
    CarriedValues carriedValues,
    UnknownActivities unknownActivities,
    Ending ending,
    @Nullable String openAfter,
    int maxInserted,
    @Nullable Integer maxIgnored,
    @Nullable Ties ties,
    List<Elapsed> elapsed,
    List<Price> prices,
    DiagramOptions diagram)
    implements Serializable {
  /** What a logged value says when the transition does not write it. */
  public enum CarriedValues {
    CHECK,
    IGNORE
  }

  /** What an event does whose activity is no label of the model. */
  public enum UnknownActivities {
    REJECT,
    KEEP
  }

  /** Whether cases have finished. */
  public enum Ending {
    COMPLETE,
    OPEN
  }

  /** In which order events of one time happened. */
  public enum Ties {
    INPUT,
    ANY
  }

  public static final Option<String> NEVER_OBSERVABLE =
      Option.text("never-observable", "GLOB", "Transitions, by label or id, that are silent.")
          .repeated();
  public static final Option<String> ALWAYS_OBSERVABLE =
      Option.text(
              "always-observable", "GLOB", "Transitions, by label or id, that are never inserted.")
          .repeated();
  public static final Option<CarriedValues> CARRIED_VALUES =
      Option.choice(
          "carried-values",
          CarriedValues.class,
          "Whether a logged value that its step does not write must hold at that step.");
  public static final Option<UnknownActivities> UNKNOWN_ACTIVITIES =
      Option.choice(
          "unknown-activities",
          UnknownActivities.class,
          "Whether an activity that the model lacks makes its case unrepairable or passes through.");
  public static final Option<Ending> ENDING =
      Option.choice(
          "ending",
          Ending.class,
          "With open, cases may still be running: nothing is inserted after their last event.");
  public static final Option<String> OPEN_AFTER =
      Option.text(
          "open-after",
          "TIME",
          "Treat as open only the cases whose last event is later than this.");
  public static final Option<Integer> MAX_INSERTED =
      Option.count("max-inserted", 0, "The most events to insert into a case.");
  public static final Option<Integer> MAX_IGNORED =
      Option.count(
          "max-ignored",
          0,
          "The most observed events of a case to set aside; by default 0, or any number with --cost ignore=N.");
  public static final Option<Ties> TIES =
      Option.choice(
              "ties",
              Ties.class,
              "Whether a case's events of one time happened in the order of the input, or in any. Default: input; any for tables, whose rows have no order.")
          .orElse(null);

  public static final Option<Elapsed> ELAPSED =
      Option.of(
              "elapsed",
              "'VARIABLE=UNIT since LABEL'",
              "Take a variable from the timestamps: the seconds, minutes, hours or days since an activity, or since start.",
              Elapsed::parse)
          .repeated();
  public static final Option<List<Price>> COST =
      Option.of(
              "cost",
              "KIND[:GLOB]=N",
              "Write the repair of the least total cost. The kinds are insert (1 unless given), ignore (set an event aside) and value (doubt a logged value).",
              Price::parseAll)
          .repeated();

  public static final Option<List<Fix>> FIX =
      Option.of(
              "fix",
              "KINDS",
              "What to mend: lost, duplicates, labels, times, deviations or all. Default: lost with a model, and all but deviations without.",
              Fix::parseAll)
          .repeated();

  public static final Option<String> FILL =
      Option.text(
              "fill",
              "COLUMN",
              "Also fill the blank cells of these columns, in logged and inserted rows. It may put a person's name on work.")
          .repeated();

  public static final Option<Glob> REJECT =
      Option.of(
              "reject",
              "ID",
              "Findings that are wrong: nothing is changed for them. An id may hold * and ?.",
              Glob::withEscapes)
          .repeated();

  public static final Option<Glob> ACCEPT =
      Option.of(
              "accept",
              "ID",
              "Findings that are right: they are mended even if their kind is off, and trip no gate.",
              Glob::withEscapes)
          .repeated();

  public static final List<Option<?>> ALL =
      List.of(
          FIX,
          FILL,
          REJECT,
          ACCEPT,
          NEVER_OBSERVABLE,
          ALWAYS_OBSERVABLE,
          CARRIED_VALUES,
          UNKNOWN_ACTIVITIES,
          ENDING,
          OPEN_AFTER,
          MAX_INSERTED,
          MAX_IGNORED,
          TIES,
          ELAPSED,
          COST,
          DiagramOptions.PROCESS,
          DiagramOptions.WRITES,
          DiagramOptions.MAX_PARALLEL);

  public static MeaningOptions of(Options options) {
    return new MeaningOptions(
        options.all(NEVER_OBSERVABLE),
        options.all(ALWAYS_OBSERVABLE),
        options.get(CARRIED_VALUES),
        options.get(UNKNOWN_ACTIVITIES),
        options.get(ENDING),
        options.find(OPEN_AFTER).orElse(null),
        mayFix(options, true, Fix.LOST) ? options.find(MAX_INSERTED).orElse(Integer.MAX_VALUE) : 0,
        options.find(MAX_IGNORED).orElse(null),
        options.find(TIES).orElse(null),
        options.all(ELAPSED),
        options.all(COST).stream().flatMap(List::stream).toList(),
        DiagramOptions.of(options));
  }

  public static Decisions decisions(Options options) {
    return new Decisions(options.all(REJECT), options.all(ACCEPT));
  }

  /** Whether a kind is to be mended, or some findings of it. */
  public static boolean mayFix(Options options, boolean hasModel, Fix kind) {
    return fixes(options, hasModel).contains(kind) || decisions(options).mayAccept(kind);
  }

  /** The kinds of fault to mend. */
  public static Set<Fix> fixes(Options options, boolean hasModel) {
    return fixes(options.all(FIX).stream().flatMap(List::stream).toList(), hasModel);
  }

  /** The same from the kinds that were named, if any. */
  public static Set<Fix> fixes(List<Fix> named, boolean hasModel) {
    if (named.isEmpty()) {
      return hasModel ? Set.of(Fix.LOST) : Set.of(Fix.LOST, Fix.DUPLICATES, Fix.LABELS, Fix.TIMES);
    }
    // A stretch that was skipped cannot be told from one that was lost.
    return named.stream()
        .flatMap(kind -> kind == Fix.DEVIATIONS ? Stream.of(kind, Fix.LOST) : Stream.of(kind))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** What the engines need of these options. */
  public Rules rules() {
    Costs costs = new Costs(prices);
    int ignored =
        Objects.requireNonNullElse(maxIgnored, costs.has(Price.Change.IGNORE) ? Edits.ANY : 0);
    return new Rules(
        carriedValues == CarriedValues.CHECK,
        new Edits(maxInserted, ignored, costs.has(Price.Change.VALUE) ? Edits.ANY : 0),
        costs);
  }
}
