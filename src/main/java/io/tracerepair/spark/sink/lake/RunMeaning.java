package io.tracerepair.spark.sink.lake;

import static io.tracerepair.repair.options.MeaningOptions.FIX;

import com.google.gson.Gson;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Option;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.ReadingOptions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What all runs that are merged into the same tables must share.
 *
 * @param model a digest of the model's file
 * @param options those that bear on the rows and are not at their defaults
 */
public record RunMeaning(String model, SortedMap<String, List<String>> options) {
  /**
   * These say what is read, how hard the job tries, what day it is, or what is known by then. Any
   * other option counts.
   */
  private static final List<Option<?>> FREE =
      List.of(
          ReadingOptions.WHERE,
          ReadingOptions.FORMAT,
          ReadingOptions.ENCODING,
          ReadingOptions.ON_BAD_RECORD,
          MeaningOptions.OPEN_AFTER,
          MeaningOptions.REJECT,
          MeaningOptions.ACCEPT,
          AnswerOptions.LEARNT,
          AnswerOptions.REFERENCE_LOG,
          AnswerOptions.MAX_ANALYSIS_STATES);

  public static RunMeaning of(byte[] modelFile, Options given) {
    SortedMap<String, List<String>> options = new TreeMap<>();
    Stream.of(ReadingOptions.ALL, MeaningOptions.ALL, AnswerOptions.ALL)
        .flatMap(List::stream)
        .filter(
            option ->
                !FREE.contains(option) && !given.find(option).equals(Options.NONE.find(option)))
        .forEach(
            option ->
                options.put(option.name(), given.given().getOrDefault(option.name(), List.of())));
    return new RunMeaning(UUID.nameUUIDFromBytes(modelFile).toString(), options);
  }

  static RunMeaning fromJson(String json) {
    return new Gson().fromJson(json, RunMeaning.class);
  }

  String toJson() {
    return new Gson().toJson(this);
  }

  /** The first thing in which this run differs from a stored one, in words. */
  Optional<String> differenceFrom(RunMeaning stored) {
    if (!model.equals(stored.model)) {
      return Optional.of("the model's file differs from the stored run's");
    }
    return Stream.concat(options.keySet().stream(), stored.options.keySet().stream())
        .filter(name -> !Objects.equals(options.get(name), stored.options.get(name)))
        .filter(name -> !(name.equals(FIX.name()) && mendsMoreThan(stored)))
        .findFirst()
        .map(
            name ->
                "--%s is %s, but was %s in the stored run"
                    .formatted(name, shown(name), stored.shown(name)));
  }

  /** Runs that had a model and only inserted lost events may be followed by one that does more. */
  private boolean mendsMoreThan(RunMeaning stored) {
    return !stored.options.containsKey(FIX.name())
        && !model.equals(of(new byte[0], Options.NONE).model)
        && options.getOrDefault(FIX.name(), List.of()).stream()
            .anyMatch(kinds -> Fix.parseAll(kinds).contains(Fix.LOST));
  }

  private String shown(String name) {
    List<String> values = options.get(name);
    return values == null ? "the default" : "'" + String.join("' '", values) + "'";
  }
}
