package io.tracerepair.likelihood.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.cleansing.TimedTraces;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.TraceReader;
import io.tracerepair.log.names.ModelNames;
import io.tracerepair.log.text.TextLogs;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.EvaluationOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Orders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpoilerTest {
  @TempDir Path folder;

  private static List<String> spoilt(Path file, Set<Fix> kinds, double drop) throws IOException {
    TextLogs log = TextLogs.read(file, Options.NONE, ModelNames.of(DawNet.NONE));
    TraceReader reader = new TraceReader(log.layout(), DawNet.NONE, Options.NONE);
    TimedTraces timed = new TimedTraces(log.layout());
    Spoiler spoiler =
        new Spoiler(
            log.layout(),
            new EvaluationOptions(EvaluationOptions.CaseSelection.ALL, kinds, drop, 0, 1, false),
            Incidents.of(log.cases().stream().map(c -> timed.of(c, reader.read(c))).toList(), 1));
    return log.cases().stream()
        .map(whole -> spoiler.spoilt(whole, reader.read(whole)))
        .filter(Objects::nonNull)
        .map(LoggedCase::rows)
        .flatMap(List::stream)
        .map((LoggedRow row) -> row.cell(0) + " " + row.activity() + " " + row.time())
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"LOST", "DUPLICATES", "LABELS", "TIMES", "DEVIATIONS"})
  void eachKindSpoilsSomeRowsAndAlwaysTheSame(Fix kind) throws IOException {
    Path file = Orders.of(200).write(folder, false);
    List<String> whole = spoilt(file, Set.of(), 0);
    List<String> spoilt = spoilt(file, Set.of(kind), 0);

    assertThat(whole).hasSameSizeAs(Orders.of(200).rows());
    assertThat(spoilt).isNotEqualTo(whole).isEqualTo(spoilt(file, Set.of(kind), 0));
    assertThat(spoilt.stream().filter(Set.copyOf(whole)::contains))
        .hasSizeGreaterThan(whole.size() / 2);
  }

  /** Six hundred cases of one row. */
  private Path timed(String header, String time) throws IOException {
    StringBuilder csv = new StringBuilder("case,activity," + header + "\n");
    for (int id = 0; id < 600; id++) {
      csv.append(id + ",A," + time + "\n");
    }
    return Files.writeString(folder.resolve("log.csv"), csv);
  }

  @Test
  void aDateAndAClockAreSpoiltAsOneTimeIs() throws IOException {
    Set<Fix> kinds = Set.of(Fix.TIMES, Fix.DUPLICATES);
    List<String> joined = spoilt(timed("timestamp", "2024-03-05 09:10:11"), kinds, 0);

    assertThat(spoilt(timed("date,time", "2024-03-05,09:10:11"), kinds, 0)).isEqualTo(joined);
  }

  @Test
  void aLostEventTakesItsStartWithIt() throws IOException {
    StringBuilder csv = new StringBuilder("case,activity,lifecycle\n");
    for (int id = 0; id < 50; id++) {
      csv.append("#,A,start\n#,B,start\n#,A,complete\n#,B,complete\n".replace("#", "c" + id));
    }
    List<String> rows = spoilt(Files.writeString(folder.resolve("log.csv"), csv), Set.of(), 0.5);
    assertThat(rows).hasSizeBetween(50, 150).hasSize(2 * Set.copyOf(rows).size());
  }
}
