package io.tracerepair.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import io.tracerepair.cleansing.Fewest;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.format.model.ModelReader;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Repaired;
import io.tracerepair.testing.Solving;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Small nets and the summaries of real repairs on them. */
final class Reports {
  private Reports() {}

  static DawNet net(String yaml) {
    return ModelReader.read("net.yaml", yaml.getBytes(UTF_8), MeaningOptions.of(Options.NONE));
  }

  static String loanModel() throws IOException {
    return Files.readString(Path.of("sample-logs/loan.yaml"));
  }

  /** The trace of these transitions' labels; what is no id stands for itself. */
  static Trace trace(DawNet net, String... ids) {
    Map<String, String> labels = new HashMap<>();
    net.transitions().forEach(t -> labels.put(t.id(), t.label()));
    return new Trace(Stream.of(ids).map(id -> new Event(labels.getOrDefault(id, id))).toList());
  }

  /** Of cases that were repaired with their rows, counted in so many parts. */
  static Tally tally(DawNet net, Repaired repaired, int parts) {
    TraceReader reader = new TraceReader(repaired.layout(), net, Options.NONE);
    List<Tally> tallies = Stream.generate(() -> new Tally(net, null)).limit(parts).toList();
    for (int i = 0; i < repaired.cases().size(); i++) {
      RepairedCase one = repaired.cases().get(i);
      tallies.get(i % parts).add(one);
      tallies.get(i % parts).addFigures(one.logged(), one, reader);
    }
    Tally all = new Tally(net, null);
    Lists.reverse(tallies).forEach(all::merge);
    return all;
  }

  static Summary summary(DawNet net, Options options, Map<String, Trace> cases) {
    Fewest fewest = Solving.fewest(net, options);
    Tally tally = new Tally(net, null);
    cases.forEach(
        (id, trace) -> {
          Outcome outcome = fewest.outcome(trace);
          tally.addCase(id, trace, outcome, outcome.status(), false, () -> null);
          long inserted =
              outcome instanceof Outcome.Solved solved
                  ? solved.repair().firings().stream()
                      .filter(f -> f.step().kind() == Step.Kind.INSERTED)
                      .count()
                  : 0;
          tally.addRows(trace.events().size(), (int) inserted, 0);
        });
    return tally.summary(options, "case", Map.of(), List.of());
  }
}
