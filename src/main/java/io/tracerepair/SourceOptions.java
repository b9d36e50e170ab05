package io.tracerepair;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.Compatibility;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.Use;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import scala.Tuple2;
import scala.collection.Iterator;

/**
 * The options of one read of the data source.
 *
 * @param own those that only the source has
 * @param ofTheRepair those of the command line
 */
record SourceOptions(Map<String, String> own, Options ofTheRepair) {
  private static final String VIEW = "view";
  private static final String MODEL_CONTENT = "model-base64";
  private static final String LEARN = "learn-into";
  private static final Set<String> OWN =
      Set.of("id", "request", "table", "case", VIEW, MODEL_CONTENT, LEARN);
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  /** Of Scala's map it uses only what Scala 2.12 and 2.13 have alike. */
  static SourceOptions of(scala.collection.Iterable<Tuple2<String, String>> given) {
    Map<String, String> own = new HashMap<>();
    Options options = Options.NONE;
    for (Iterator<Tuple2<String, String>> all = given.iterator(); all.hasNext(); ) {
      Tuple2<String, String> option = all.next();
      String name = option._1().toLowerCase(Locale.ROOT);
      if (OWN.contains(name)) {
        own.put(name, option._2());
      } else {
        options =
            options.with(name.equals("path") ? JobOptions.LOG.name() : name, values(option._2()));
      }
    }
    Use use =
        own.containsKey(LEARN)
            ? Use.LEARN
            : own.containsKey(VIEW) ? Use.SOURCE_OF_VIEW : Use.SOURCE_OF_FILES;
    return new SourceOptions(
        own, Compatibility.accept(options, use, options.has(JobOptions.MODEL)));
  }

  Optional<String> id() {
    return find("id");
  }

  Optional<String> request() {
    return find("request");
  }

  String table() {
    return own.getOrDefault("table", "events");
  }

  String caseId() {
    return find("case")
        .orElseThrow(() -> new BadInputException("an explanation needs the option 'case'"));
  }

  Optional<String> view() {
    return find(VIEW);
  }

  /** The file to learn into, if any. */
  Optional<String> learnsInto() {
    return find(LEARN);
  }

  /** Its name is needed also where its content comes with the read. */
  Optional<String> model() {
    return find(MODEL_CONTENT).isPresent()
        ? Optional.of(ofTheRepair.get(JobOptions.MODEL))
        : ofTheRepair.find(JobOptions.MODEL);
  }

  /** The model's file, if it came with the read. */
  Optional<byte[]> modelContent() {
    try {
      return find(MODEL_CONTENT)
          .map(text -> Base64.getDecoder().decode(text.replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("'" + MODEL_CONTENT + "' is not Base64: " + e.getMessage(), e);
    }
  }

  boolean asksForTheSameRepairAs(SourceOptions other) {
    return ofTheRepair.given().equals(other.ofTheRepair.given())
        && Stream.of(VIEW, MODEL_CONTENT, LEARN)
            .allMatch(name -> find(name).equals(other.find(name)));
  }

  private Optional<String> find(String name) {
    return Optional.ofNullable(own.get(name));
  }

  /** Spark's options are texts, so several values come as a JSON list. A glob may begin alike. */
  private static List<String> values(String text) {
    if (!text.startsWith("[\"") && !text.equals("[]")) {
      return List.of(text);
    }
    try {
      return Stream.of(STRICT.fromJson(text, String[].class)).filter(Objects::nonNull).toList();
    } catch (JsonParseException e) {
      throw new BadInputException("'" + text + "' is not a JSON list of texts", e);
    }
  }
}
