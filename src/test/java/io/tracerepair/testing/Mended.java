package io.tracerepair.testing;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.tracerepair.cleansing.Lessons;
import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.names.ModelNames;
import io.tracerepair.log.text.TextLogs;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.findings.Excerpt;
import io.tracerepair.report.findings.Findings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A text file whose rows are mended as a job does it, but without Spark. */
public record Mended(List<LoggedCase> cases) {
  public static Mended of(Path log) throws IOException {
    return of(log, DawNet.NONE, "", 1);
  }

  /** The log is surveyed in so many parts. */
  public static Mended of(Path log, DawNet net, String given, int parts) throws IOException {
    Options options = Nets.options(given);
    return of(TextLogs.read(log, options, ModelNames.of(net)), net, options, parts);
  }

  public static Mended of(TextLogs read, DawNet net, Options options, int parts) {
    Mender mender = mender(read, net, options, parts);
    return new Mended(read.cases().stream().map(one -> mender.mended(one, read.layout())).toList());
  }

  static Mender mender(TextLogs read, DawNet net, Options options, int parts) {
    List<Map.Entry<String, Long>> commonest =
        read.cases().stream()
            .flatMap(logged -> Survey.rowsOf(logged).stream())
            .flatMap(row -> Lexicon.keys(row.activity()).stream())
            .collect(groupingBy(key -> key, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(Lexicon.KEYS)
            .toList();
    LogLayout layout = read.layout();
    Lexicon lexicon = new Lexicon(commonest, layout.modelActivities());
    Mender surveyed =
        Lists.partition(read.cases(), 1 + read.cases().size() / parts).stream()
            .map(part -> Survey.of(part.iterator(), layout, lexicon))
            .reduce(new Survey(), (all, part) -> part.merge(all))
            .mender(layout, lexicon, options, !net.isNone());
    Lessons lessons = Lessons.of(surveyed, layout, options);
    return lessons.areNeeded()
        ? lessons.learntFrom(
            Lists.partition(read.cases(), 1 + read.cases().size() / parts).stream()
                .map(part -> lessons.sample(part.iterator()))
                .reduce(new Sample(), (all, part) -> part.merge(all)))
        : surveyed;
  }

  /** By case, the activities that are left. */
  public Map<String, List<String>> sequences() {
    Map<String, List<String>> sequences = new TreeMap<>();
    cases.forEach(
        one ->
            sequences.put(one.id(), Survey.rowsOf(one).stream().map(LoggedRow::activity).toList()));
    return sequences;
  }

  /** The first few cases that are not as in the true log, each as it is and as it should be. */
  public List<String> errors(Orders truth) {
    return Maps.difference(sequences(), truth.sequences()).entriesDiffering().entrySet().stream()
        .limit(3)
        .map(Object::toString)
        .toList();
  }

  public List<Finding> findings() {
    Findings findings = new Findings();
    for (LoggedCase one : cases) {
      for (LoggedRow row : one.rows()) {
        row.suspicions()
            .forEach(
                why ->
                    findings.add(
                        why.fault(),
                        why.applied(),
                        one.id(),
                        row.time(),
                        row.time(),
                        () -> new Excerpt(one.id(), List.of(), List.of(), 0, 0)));
      }
    }
    return findings.list();
  }

  public List<String> applied() {
    return findings().stream().filter(Finding::applied).map(Finding::id).toList();
  }
}
