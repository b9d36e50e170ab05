package io.tracerepair.format.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.EngineOptions;
import io.tracerepair.repair.options.Options;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFileTest {
  private static Options read(String text, Options base) {
    return JobFile.read("job.yaml", text.getBytes(StandardCharsets.UTF_8), base);
  }

  @Test
  void setsItsKeysOverTheBaseAndKeepsTheirText() {
    Options base = Options.NONE.with("model", "old.yaml").with("output", "out");
    Options options =
        read(
            "model: loan.yaml\nlog: [a.csv, 'b,c.csv']\nnever-observable: tau_*\ncase: 007\nxes: true",
            base);
    assertThat(options.given())
        .isEqualTo(
            Map.of(
                "model", List.of("loan.yaml"),
                "output", List.of("out"),
                "log", List.of("a.csv", "b,c.csv"),
                "never-observable", List.of("tau_*"),
                "case", List.of("007"),
                "xes", List.of("true")));
  }

  @Test
  void readsJsonAndAFileOfComments() {
    assertThat(read("{\"max-states\": 50}", Options.NONE).get(EngineOptions.MAX_STATES))
        .isEqualTo(50);
    assertThat(read("# nothing yet\n", Options.NONE).given()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          "log": [1 2]} → Unterminated array
          "log": "a" → End of input
          "log": "a",} → a comma too many
          // a remark → look for a comment
          """)
  void brokenJsonIsNotReadAsYaml(String line, String cause) {
    byte[] content = ("{\n" + line).getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> JobFile.read("job.json", content, Options.NONE))
        .hasMessageStartingWith("job.json, line 2, column ")
        .hasMessageContaining(cause);
  }

  @Test
  void joinsAMappingIntoPairs() {
    assertThat(read("activity-map: {Transfer: Admission, b: c}", Options.NONE).given())
        .containsEntry("activity-map", List.of("Transfer=Admission", "b=c"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          max_states: 5 → column 1: there is no option 'max_states'; did you mean 'max-states'?
          ending: closed → column 9: ending cannot be 'closed': expected complete or open
          model: [a, b] → column 8: 'model' must be a single value, but is a list
          log: → column 5: 'log' must be a single value, but is empty
          log: {a: b} → column 6: each item of 'log' must be a single value, but is a mapping
          output: again → column 1: the key 'output' is already given on line 1
          """)
  void saysWhereAndWhyItRefuses(String line, String message) {
    assertThatThrownBy(() -> read("output: out\n" + line, Options.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessage("job.yaml, line 2, " + message);
  }
}
