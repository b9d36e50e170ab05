package io.tracerepair.report;

import static io.tracerepair.report.Figures.count;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The top of the page: which log it is about, and what became of its cases. */
record Heading(String title, String model, String headline, String rest) {
  /** Names of files and folders that say nothing of what a log is about. */
  private static final Pattern NAMELESS =
      Pattern.compile("(?i)|.*[*?{=].*|part-.*|(event[-_ ]?)?logs?|events?|data|input|model");

  private static final Pattern ENDINGS = Pattern.compile("(\\.[A-Za-z][A-Za-z0-9]{1,6}){1,2}$");

  static Heading of(Summary summary, boolean written) {
    Optional<String> model = named(summary, JobOptions.MODEL);
    long cases = summary.cases();
    long changed = summary.changedCases();
    String verb = !written ? "would be" : changed == 1 ? "was" : "were";
    String headline =
        cases == 0
            ? "The log has no cases."
            : "Of %s, %s changed%s."
                .formatted(
                    count(cases, "case", "cases"),
                    changed == 0 ? "none " + (written ? "was" : verb) : count(changed) + " " + verb,
                    changed == 0 ? "" : " (" + Figures.percent(changed, cases) + ")");
    List<String> rest = new ArrayList<>();
    add(rest, summary.count(Status.DEVIATING), "does", "do", " not follow the model.");
    add(
        rest,
        summary.count(Status.UNREPAIRABLE),
        "breaks",
        "break",
        " the model's rules in a way that no repair explains.");
    add(rest, summary.count(Status.UNDECIDED), "was", "were", " too much work to decide.");
    add(rest, summary.count(Status.INVALID), "has", "have", " a record that cannot be read.");
    return new Heading(
        named(summary, JobOptions.LOG).or(() -> model).orElse("Event log"),
        summary
            .options()
            .getOrDefault(JobOptions.MODEL.name(), List.of(""))
            .get(0)
            .replaceFirst(".*/", ""),
        headline,
        String.join(" ", rest));
  }

  private static void add(List<String> sentences, long cases, String one, String many, String end) {
    if (cases > 0) {
      sentences.add(count(cases, "case " + one, "cases " + many) + end);
    }
  }

  /** A table's name, or the last part of a path that is a name. */
  private static Optional<String> named(Summary summary, Option<?> option) {
    List<String> paths = summary.options().getOrDefault(option.name(), List.of(""));
    if (paths.get(0).startsWith(JobOptions.TABLE)) {
      return Optional.of(paths.get(0).substring(JobOptions.TABLE.length()));
    }
    return Lists.reverse(Splitter.on('/').splitToList(paths.get(0))).stream()
        .map(part -> ENDINGS.matcher(part).replaceFirst(""))
        .filter(part -> !NAMELESS.matcher(part).matches() && !part.matches("\\.+"))
        .findFirst()
        .map(name -> paths.size() == 1 ? name : name + " and " + (paths.size() - 1) + " more");
  }
}
