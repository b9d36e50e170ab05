package io.tracerepair.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.tracerepair.Output;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.format.json.ObjectJson;
import io.tracerepair.net.DawNet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the code to version 1 of the learnt file. `learn --fix all --fill user --ties any` wrote it
 * of the orders sample. Do not make it anew: a change of the format needs a migration.
 */
class LearntFileTest {
  private static final Path STORED = Path.of("src/test/resources/learnt-1.json.gz");

  @TempDir Path temp;

  private static byte[] stored() throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(STORED))) {
      return in.readAllBytes();
    }
  }

  @Test
  void itOpensWholeAndIsWrittenAsItWas() throws IOException {
    LearntFile file = LearntFile.read("stored", stored(), DawNet.NONE);

    assertThat(
            JsonParser.parseString(LearntFile.text(file.content()))
                .equals(JsonParser.parseString(new String(stored(), UTF_8))))
        .isTrue();
    // Unlike in the file, a field that has been added since would be here, as null.
    assertThat(nulls(ObjectJson.GSON.newBuilder().serializeNulls().create().toJson(file.content())))
        .containsExactly("model");
  }

  @Test
  void aStepKeepsItsNameWhenTheOtherHasBecomeCommonerOrItsNeighbourIsGone() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("sample-logs/orders.csv")));
    lines.removeIf(line -> line.contains("Pick goods"));
    List<String> late = lines.stream().filter(line -> line.startsWith("O12")).toList();
    for (int copy = 0; copy < 9; copy++) {
      for (String line : late) {
        lines.add(copy + line);
      }
    }

    Run.of(
        "repair",
        "--log",
        Files.write(temp.resolve("late.csv"), lines),
        "--learnt",
        Files.write(temp.resolve("learnt.json"), stored()),
        "--output",
        temp.resolve("out"));

    assertThat(
            new Output(temp.resolve("out"))
                .query("select distinct activity from events where activity ilike '%check%'"))
        .containsExactly("Check credit");
  }

  private static Set<String> nulls(String json) {
    return Pattern.compile("\"(\\w+)\":null")
        .matcher(json)
        .results()
        .map(found -> found.group(1))
        .collect(toSet());
  }

  @Test
  void itMendsAFewCasesByWhatItKnows() throws IOException {
    Path file = Files.write(temp.resolve("learnt.json"), stored());

    Run run =
        Run.of(
            "repair",
            "--log",
            "sample-logs/orders.csv",
            "--where",
            "`case` like '%3'",
            "--learnt",
            file,
            "--output",
            temp.resolve("out"),
            "--fix",
            "all",
            "--fill",
            "user",
            "--ties",
            "any");

    assertThat(run.err()).doesNotContain("warning");
    assertThat(new Output(temp.resolve("out")).query("select distinct finding from changes"))
        .contains(
            "label:CR_CHECK", "duplicates:@2025-03-11", "lost:Ship goods@2025-02-10", "fill:user");
  }
}
