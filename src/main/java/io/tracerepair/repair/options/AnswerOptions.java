package io.tracerepair.repair.options;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which repairs are written, and how much is found out about them. */
public record AnswerOptions(
    ModelIs modelIs,
    double minProbability,
    Choice choice,
    List<String> referenceLog,
    @Nullable String learnt,
    int alternatives,
    int slack,
    int maxAnalysisStates)
    implements Serializable {
  /** Which of a case's repairs is written. */
  public enum Choice {
    FEWEST,
    LIKELIEST
  }

  /** How far the model is trusted. */
  public enum ModelIs {
    EXACT,
    APPROXIMATE
  }

  public static final Option<ModelIs> MODEL_IS =
      Option.choice(
          "model-is",
          ModelIs.class,
          "With approximate, the model is weighed against the log, and only likely events are inserted.");
  public static final Option<Double> MIN_PROBABILITY =
      Option.share(
              "min-probability",
              "Where the log decides what is inserted or mended, change it if the chance of a fault is above this.")
          .orElse("0.5");
  public static final Option<Choice> CHOOSE =
      Option.choice(
          "choose",
          Choice.class,
          "Write the repair with the fewest insertions, or the most probable one.");
  public static final Option<String> REFERENCE_LOG =
      Option.text(
              "reference-log",
              "PATH",
              "Learn what is likely also from this log, such as a more complete one.")
          .repeated();
  public static final Option<String> LEARNT =
      Option.text(
          "learnt",
          "FILE",
          "Take the process and the steady rates from this file, which 'learn' wrote, and warn of drift from it.");

  public static final Option<Integer> ALTERNATIVES =
      Option.count(
              "alternatives", 0, "List up to this many repairs of each case, in order of cost.")
          .orElse("0");
  public static final Option<Integer> SLACK =
      Option.count(
              "slack",
              0,
              "Admit alternatives with up to this many more insertions than the best; with --cost, units of cost.")
          .orElse("0");
  public static final Option<Integer> MAX_ANALYSIS_STATES =
      Option.count(
              "max-analysis-states",
              0,
              "The budget of each analysis of a repair: its count, certainty and forced values.")
          .orElse("10000");

  public static final List<Option<?>> ALL =
      List.of(
          LEARNT,
          MODEL_IS,
          MIN_PROBABILITY,
          CHOOSE,
          REFERENCE_LOG,
          ALTERNATIVES,
          SLACK,
          MAX_ANALYSIS_STATES);

  public boolean isApproximate() {
    return modelIs == ModelIs.APPROXIMATE;
  }

  public boolean needsLearning() {
    return isApproximate() || choice == Choice.LIKELIEST;
  }

  public static AnswerOptions of(Options options) {
    return new AnswerOptions(
        options.get(MODEL_IS),
        options.get(MIN_PROBABILITY),
        options.get(CHOOSE),
        options.all(REFERENCE_LOG),
        options.find(LEARNT).orElse(null),
        options.get(ALTERNATIVES),
        options.get(SLACK),
        options.get(MAX_ANALYSIS_STATES));
  }
}
