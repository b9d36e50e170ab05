package io.tracerepair.planning;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.TraceNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Nets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One of the benchmark nets of the paper's authors, M1 to M5.
 *
 * @param inserted for each case, how many events its best repair inserts; none if unrepairable
 */
public record Dawnet(
    DawNet net, Map<String, TraceNet> cases, Map<String, Optional<Integer>> inserted) {
  public static Dawnet read(Path folder, String name) throws IOException {
    DawNet net = Nets.file(folder.resolve(name + ".yaml"), Options.NONE);
    Map<String, List<Event>> events = new LinkedHashMap<>();
    for (NamedCsvRecord row : rows(folder.resolve(name + ".csv"))) {
      Map<Variable, Value> values = new HashMap<>();
      for (Variable variable : net.data().variables()) {
        row.findField(variable.name())
            .filter(cell -> !cell.isEmpty())
            .ifPresent(cell -> values.put(variable, Value.of(Long.parseLong(cell))));
      }
      events
          .computeIfAbsent(row.getField(0), id -> new ArrayList<>())
          .add(new Event(row.getField(1), values));
    }
    Dawnet dawnet = new Dawnet(net, new LinkedHashMap<>(), new LinkedHashMap<>());
    for (NamedCsvRecord row : rows(folder.resolve(name + ".expected.csv"))) {
      String id = row.getField("case_id");
      dawnet.cases.put(id, new TraceNet(net, new Trace(events.get(id)), Rules.DEFAULT));
      dawnet.inserted.put(
          id, row.findField("inserted").filter(cell -> !cell.isEmpty()).map(Integer::valueOf));
    }
    return dawnet;
  }

  /** The verdict that proves the expected result, as {@link Fixtures#brief} gives it. */
  public String expected(String id) {
    return inserted.get(id).map(count -> List.of(0, count, 0).toString()).orElse("impossible");
  }

  private static List<NamedCsvRecord> rows(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().toList();
    }
  }
}
