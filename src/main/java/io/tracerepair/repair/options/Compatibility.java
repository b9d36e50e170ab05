package io.tracerepair.repair.options;

import static io.tracerepair.repair.options.AnswerOptions.ALTERNATIVES;
import static io.tracerepair.repair.options.AnswerOptions.CHOOSE;
import static io.tracerepair.repair.options.AnswerOptions.MAX_ANALYSIS_STATES;
import static io.tracerepair.repair.options.AnswerOptions.MIN_PROBABILITY;
import static io.tracerepair.repair.options.AnswerOptions.MODEL_IS;
import static io.tracerepair.repair.options.AnswerOptions.REFERENCE_LOG;
import static io.tracerepair.repair.options.AnswerOptions.SLACK;
import static io.tracerepair.repair.options.EngineOptions.MAX_PLAN_LENGTH;
import static io.tracerepair.repair.options.EngineOptions.PLANNER;
import static io.tracerepair.repair.options.EngineOptions.PLANNER_TIMEOUT;
import static io.tracerepair.repair.options.EvaluationOptions.DROP_VALUES;
import static io.tracerepair.repair.options.JobOptions.MODE;
import static io.tracerepair.repair.options.JobOptions.OUTPUT;
import static io.tracerepair.repair.options.JobOptions.TABLE;
import static io.tracerepair.repair.options.JobOptions.TABLE_FORMAT;
import static io.tracerepair.repair.options.MeaningOptions.CARRIED_VALUES;
import static io.tracerepair.repair.options.MeaningOptions.COST;
import static io.tracerepair.repair.options.MeaningOptions.MAX_IGNORED;
import static io.tracerepair.repair.options.MeaningOptions.OPEN_AFTER;
import static io.tracerepair.repair.options.MeaningOptions.UNKNOWN_ACTIVITIES;
import static io.tracerepair.repair.options.ReadingOptions.FORMAT;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Price;
import io.tracerepair.repair.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The table of which option goes with what. A row names a circumstance, and the options that are
 * then refused, or ignored with a warning. The first row that takes an option decides. What a
 * release ran is never refused.
 */
public final class Compatibility {
  /**
   * What a log turned out to have.
   *
   * @param times a column of any kind that is read as times
   * @param writtenTimes such a column that holds text or numbers
   * @param writtenNumbers a column of text that is read as numbers
   */
  public record LogTraits(
      boolean text,
      boolean csv,
      boolean workbook,
      boolean timeColumn,
      boolean lifecycleColumn,
      boolean times,
      boolean writtenTimes,
      boolean writtenNumbers) {}

  private static final List<Option<?>> OF_A_MODEL =
      Use.join(
          List.of(MODEL_IS, CHOOSE, ALTERNATIVES, SLACK, MAX_ANALYSIS_STATES, COST, MAX_IGNORED),
          List.of(MeaningOptions.NEVER_OBSERVABLE, MeaningOptions.ALWAYS_OBSERVABLE),
          List.of(CARRIED_VALUES, UNKNOWN_ACTIVITIES, MeaningOptions.ELAPSED),
          List.of(ReadingOptions.VARIABLE_MAP, DROP_VALUES),
          DiagramOptions.ALL,
          EngineOptions.ALL);

  /** The options that no row has taken yet. */
  private Options left;

  private final List<String> warnings = new ArrayList<>();

  private Compatibility(Options given) {
    left = given;
  }

  /**
   * The options to run with, which hold the {@link Options#warnings}. Those that need a model are
   * left out if there is none.
   *
   * @throws BadInputException for options that contradict each other
   */
  public static Options accept(Options given, Use use, boolean hasModel) {
    Compatibility table = new Compatibility(given);
    table.ofUse(use);
    if (hasModel) {
      table.ofMethod(use);
    } else {
      table.ignore(true, "without a model", OF_A_MODEL);
    }
    table.ofAnyRun(use, hasModel);
    return (hasModel ? given : given.without(OF_A_MODEL)).warnedOf(table.warnings);
  }

  /** Whether a repair with a model would read this further option, so that a hint may name it. */
  public static boolean wouldRead(Options given, Option<?> option, String value) {
    Compatibility table = new Compatibility(given.with(option.name(), value));
    try {
      table.ofMethod(Use.LIBRARY);
      table.ofAnyRun(Use.LIBRARY, true);
    } catch (BadInputException refused) {
      return false;
    }
    return table.left.has(option);
  }

  /** The warnings of options that this model has no use for. */
  public static List<String> ignoredBy(DawNet net, Options given) {
    Compatibility table = new Compatibility(given);
    table.ignore(net.diagram().isEmpty(), "unless the model is BPMN", DiagramOptions.MAX_PARALLEL);
    boolean plain = net.data().variables().isEmpty();
    table.ignore(plain, "on a model without variables", CARRIED_VALUES, DROP_VALUES);
    return table.warnings;
  }

  /** The same for a log. A reference log is read by the same options, and may have more. */
  public static List<String> ignoredBy(LogTraits log, Options given) {
    Compatibility table = new Compatibility(given);
    if (!given.has(REFERENCE_LOG)) {
      table.ofLog(log);
    }
    return table.warnings;
  }

  private void ofUse(Use use) {
    List<Option<?>> foreign = new ArrayList<>(Options.ALL);
    foreign.removeAll(use.options());
    for (Option<?> option : foreign) {
      refuse(
          !use.isCommand()
              && left.has(option)
              && (JobOptions.ALL.contains(option) || option.equals(FORMAT)),
          "'" + option.name() + "' is an option of the command line, not of the library");
    }
    String name = use.isCommand() ? "'" + use.name().toLowerCase(Locale.ROOT) + "'" : "the library";
    ignore(true, "in " + name, foreign);
    List<String> log = left.all(JobOptions.LOG);
    ignore(use == Use.CHECK && log.isEmpty(), "without --log", ReadingOptions.ALL);
    ignore(
        log.stream().anyMatch(path -> path.startsWith(TABLE)), "on a log that is a table", FORMAT);

    boolean merge = left.get(MODE) == JobOptions.Mode.MERGE;
    if (use == Use.ENCODE) {
      ignore(merge, "in 'encode' unless it is overwrite", MODE);
      ignore(
          left.has(MAX_PLAN_LENGTH),
          "in 'encode' with --max-plan-length",
          EngineOptions.MAX_STATES);
    } else if (use == Use.LEARN) {
      refuse(
          left.find(OUTPUT).orElse("").startsWith(TABLE),
          "'learn' writes a file, not a table; name it with --output");
    } else if (left.has(OUTPUT)) {
      String output = left.get(OUTPUT);
      boolean tables = output.startsWith(TABLE);
      String folder = " needs --output table:db.name, but the output is the folder " + output;
      refuse(
          tables && !left.has(TABLE_FORMAT),
          "--output " + output + " needs --table-format delta or iceberg");
      refuse(
          tables && left.get(JobOptions.XES),
          "--xes is written only into a folder, not beside tables");
      refuse(!tables && left.has(TABLE_FORMAT), "--table-format" + folder);
      refuse(!tables && merge, "--mode merge" + folder);
    }
  }

  private void ofMethod(Use use) {
    AnswerOptions answer = AnswerOptions.of(left);
    Rules rules = MeaningOptions.of(left).rules();
    boolean approximate = answer.isApproximate();
    boolean contradicts = rules.most().ignored() > 0 || rules.most().doubted() > 0;
    boolean evaluates = use == Use.EVALUATE;
    boolean learns = evaluates || use == Use.LEARN || left.has(AnswerOptions.LEARNT);
    refuse(
        approximate && contradicts,
        "--model-is approximate sets no event aside and doubts no value, so it cannot be used with --max-ignored, --cost ignore or --cost value");
    refuse(
        !learns
            && !approximate
            && !left.has(MeaningOptions.ACCEPT)
            && !left.has(MeaningOptions.FIX)
            && !left.has(MeaningOptions.FILL)
            && left.has(MIN_PROBABILITY),
        "--min-probability is only read with --model-is approximate, --fix or --fill, or without a model");
    refuse(
        !learns && !answer.needsLearning() && left.has(REFERENCE_LOG),
        "--reference-log is only read with --choose likeliest or --model-is approximate, or without a model");
    ignore(approximate, "on what --model-is approximate inserts", CHOOSE, COST, UNKNOWN_ACTIVITIES);
    ignore(evaluates, "on what the method 'approximate' inserts", COST, MAX_IGNORED);
    boolean idlePrice = rules.costs().has(Price.Change.IGNORE) && rules.most().ignored() == 0;
    ignore(idlePrice, "on setting events aside, which --max-ignored 0 forbids", COST);
    boolean blind = answer.needsLearning() && answer.maxAnalysisStates() == 0;
    ignore(blind, "on what is inserted with --max-analysis-states 0", CHOOSE);
    boolean lists = left.has(ALTERNATIVES) ? answer.alternatives() > 1 : use == Use.EXPLAIN;
    ignore(!lists, "without --alternatives 2 or more", SLACK);

    boolean searches =
        use != Use.ENCODE && left.get(EngineOptions.ENGINE) == EngineOptions.EngineName.SEARCH;
    refuse(
        searches && left.has(PLANNER), "--planner is only run by --engine clingo or --engine dlvk");
    ignore(searches, "without --engine clingo or --engine dlvk", MAX_PLAN_LENGTH, PLANNER_TIMEOUT);
  }

  private void ofAnyRun(Use use, boolean hasModel) {
    Set<Fix> fixes = MeaningOptions.fixes(left, hasModel);
    Decisions decisions = MeaningOptions.decisions(left);
    boolean onlyLost = fixes.equals(Set.of(Fix.LOST));
    boolean exact = hasModel && use != Use.EVALUATE && !AnswerOptions.of(left).isApproximate();
    ignore(
        use == Use.ENCODE,
        "in 'encode'",
        MeaningOptions.FILL,
        MeaningOptions.REJECT,
        MeaningOptions.ACCEPT);
    ignore(left.has(AnswerOptions.LEARNT), "with --learnt; give it to 'learn'", REFERENCE_LOG);
    ignore(
        exact && decisions.mayReject(Fix.LOST),
        "on the events that an exact model needs; --always-observable keeps a step from being inserted",
        MeaningOptions.REJECT);
    ignore(
        exact && onlyLost && !left.has(MeaningOptions.ACCEPT) && !left.has(MeaningOptions.FILL),
        "on the lost events of an exact model",
        MIN_PROBABILITY);
    ignore(
        !fixes.contains(Fix.LOST) && !decisions.mayAccept(Fix.LOST),
        "without --fix lost",
        MeaningOptions.MAX_INSERTED,
        MeaningOptions.ALWAYS_OBSERVABLE);
    ignore(
        use == Use.ENCODE && !onlyLost, "in this command on any kind but lost", MeaningOptions.FIX);
    ignore(
        left.has(OPEN_AFTER),
        "with --open-after, which says which cases are open",
        MeaningOptions.ENDING);
    boolean fitting = left.get(EvaluationOptions.CASES) == EvaluationOptions.CaseSelection.FITTING;
    ignore(
        !hasModel && fitting,
        "without a model, where all cases are taken",
        EvaluationOptions.CASES);
    List<String> absent =
        !hasModel
            ? List.of("unrepairable", "undecided", "deviating")
            : List.of(AnswerOptions.of(left).isApproximate() ? "unrepairable" : "deviating");
    List<QualityGate> gates = JobOptions.gates(left);
    List<String> idle = gates.stream().map(QualityGate::subject).filter(absent::contains).toList();
    ignore(
        !idle.isEmpty(),
        "on %s, since no case of this run can be that".formatted(String.join(" or ", idle)),
        JobOptions.FAIL_ABOVE);
    // Each limit is judged for itself, so these rows do not take the option.
    for (QualityGate gate : gates) {
      if (gate.kind().filter(kind -> !fixes.contains(kind)).isPresent()) {
        warnings.add(
            "--fail-above has no effect on %1$s without --fix %1$s.".formatted(gate.subject()));
      } else if (gate.subject().equals(QualityGate.DRIFT) && !left.has(AnswerOptions.LEARNT)) {
        warnings.add("--fail-above has no effect on drift without --learnt.");
      }
    }
  }

  private void ofLog(LogTraits log) {
    ignore(!log.text, "unless the log is CSV, JSON or XES", ReadingOptions.ENCODING);
    ignore(!log.csv, "unless the log is CSV", ReadingOptions.CSV_ESCAPE);
    ignore(!log.workbook, "unless the log is a workbook", ReadingOptions.SHEET);
    ignore(!log.timeColumn, "without a time column", MeaningOptions.TIES);
    ignore(!log.lifecycleColumn, "without a lifecycle column", ReadingOptions.LIFECYCLE_MAP);
    ignore(!log.times, "on a log without times", ReadingOptions.TIME_ZONE);
    ignore(
        !log.writtenTimes && !left.has(OPEN_AFTER),
        "where no text or number is read as a time",
        ReadingOptions.TIME_FORMAT);
    ignore(!log.writtenNumbers, "where no text is read as a number", ReadingOptions.DECIMAL_MARK);
  }

  private static void refuse(boolean holds, String message) {
    if (holds) {
      throw new BadInputException(message);
    }
  }

  private void ignore(boolean holds, String where, Option<?>... options) {
    ignore(holds, where, List.of(options));
  }

  private void ignore(boolean holds, String where, List<Option<?>> options) {
    List<String> flags = options.stream().filter(left::has).map(o -> "--" + o.name()).toList();
    if (holds && !flags.isEmpty()) {
      String verb = flags.size() == 1 ? " has" : " have";
      warnings.add(String.join(", ", flags) + verb + " no effect " + where + ".");
      left = left.without(options);
    }
  }
}
