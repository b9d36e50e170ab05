package io.tracerepair.likelihood.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.log.names.ModelNames;
import io.tracerepair.log.text.TextLogs;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Mended;
import io.tracerepair.testing.Nets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiedOrderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWrongOrderIsAFaultOnlyWhereTheInputHasAnOrder(boolean table) throws IOException {
    StringBuilder csv = new StringBuilder("case,activity,time\n");
    for (int id = 0; id < 50; id++) {
      csv.append(id + ",wash,2024-01-01T08:10\n" + id + ",dry,2024-01-01T09:10\n");
    }
    csv.append("tied,dry,2024-01-01T08:10\ntied,wash,2024-01-01T08:10\n");
    Options options = Nets.options("ties=any");
    TextLogs read =
        TextLogs.read(
            Files.writeString(folder.resolve("log.csv"), csv), options, ModelNames.of(DawNet.NONE));
    if (table) {
      read.layout().plan().markUnordered();
    }

    Mended mended = Mended.of(read, DawNet.NONE, options, 1);

    assertThat(mended.sequences().get("tied")).containsExactly("wash", "dry");
    assertThat(mended.applied()).isEqualTo(table ? List.of() : List.of("times:ties"));
  }

  /** Each case begins with some steps of one time, and then has others a minute apart. */
  private static String cases(int from, int to, List<String> tied, List<String> apart) {
    StringBuilder csv = new StringBuilder();
    for (int id = from; id < to; id++) {
      csv.append(id + ",open,2024-01-01T08:10\n");
      for (String step : tied) {
        csv.append(id + "," + step + ",2024-01-01T09:10\n");
      }
      for (int i = 0; i < apart.size(); i++) {
        csv.append(id + "," + apart.get(i) + ",2024-01-01T10:1" + i + "\n");
      }
    }
    return csv.toString();
  }

  private Mended mended(String rows, int parts) throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "case,activity,time\n" + rows);
    return Mended.of(log, DawNet.NONE, "fix=times ties=any", parts);
  }

  @Test
  void stepsThatGoTogetherKeepAnyOrderWhileAnUnusualTieIsMended() throws IOException {
    List<String> rest = List.of("wash", "dry");
    String rows =
        cases(0, 100, List.of("a", "b"), rest)
            + cases(100, 200, List.of("b", "a"), rest)
            + cases(200, 220, List.of(), List.of("a", "b", "wash", "dry"))
            + cases(220, 221, List.of("dry", "wash"), List.of());

    Mended mended = mended(rows, 1);

    assertThat(mended.findings()).singleElement().matches(one -> one.rows() == 2);
    assertThat(mended.sequences().get("220")).containsExactly("open", "wash", "dry");
    assertThat(mended(rows, 7).findings()).isEqualTo(mended.findings());
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "50, 50"})
  void aReversedTieIsMendedOnlyIfTheInputIsNotToBeTrusted(int reversed, int moved)
      throws IOException {
    List<String> usual = List.of("wash", "dry");
    String rows =
        cases(0, reversed, List.of("dry", "wash"), List.of())
            + cases(reversed, 100, usual, List.of())
            + cases(100, 300, List.of(), usual);

    assertThat(mended(rows, 1).sequences().values())
        .filteredOn(steps -> steps.get(1).equals("dry"))
        .hasSize(reversed - moved);
  }
}
