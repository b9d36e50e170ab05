package io.tracerepair.cli;

import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.CheckOptions;
import io.tracerepair.repair.options.Compatibility;
import io.tracerepair.repair.options.DiagramOptions;
import io.tracerepair.repair.options.EngineOptions;
import io.tracerepair.repair.options.EvaluationOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Option;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.ReadingOptions;
import io.tracerepair.spark.source.DriverFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;

/** Turns the declarations of options into picocli's flags, and parsed flags into options. */
final class Flags {
  private static final String CONFIG = "--config";

  /** The headings of a command's help. An option stands under the first that has it. */
  private static final List<Map.Entry<String, List<Option<?>>>> HEADINGS =
      List.of(
          Map.entry(
              "To begin with",
              List.of(
                  JobOptions.LOG,
                  JobOptions.MODEL,
                  JobOptions.OUTPUT,
                  JobOptions.CASE,
                  MeaningOptions.FIX,
                  AnswerOptions.LEARNT,
                  MeaningOptions.REJECT,
                  MeaningOptions.ACCEPT,
                  ReadingOptions.CASE_COLUMN,
                  ReadingOptions.ACTIVITY_COLUMN,
                  ReadingOptions.TIME_COLUMN)),
          Map.entry("What is measured", EvaluationOptions.ALL),
          Map.entry("Pictures and exports", CheckOptions.ALL),
          Map.entry("The output", JobOptions.WRITING),
          Map.entry("Which repair is written", AnswerOptions.ALL),
          Map.entry("Reading the log", ReadingOptions.ALL),
          Map.entry("BPMN models", DiagramOptions.ALL),
          Map.entry("What counts as a repair", MeaningOptions.ALL),
          Map.entry("Engines and their budgets", EngineOptions.ALL));

  private Flags() {}

  static CommandSpec of(Command command) {
    CommandSpec spec = described(command.name(), command.purpose());
    command.use().options().forEach(option -> spec.addOption(flag(option)));
    spec.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Flags::grouped);
    spec.addOption(
        OptionSpec.builder(CONFIG)
            .paramLabel("FILE")
            .type(String.class)
            .description("A YAML job file with any of these options as keys. Flags win over it.")
            .build());
    return spec.addOption(help());
  }

  private static String grouped(Help help) {
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, List<Option<?>>> heading : HEADINGS) {
      List<OptionSpec> flags =
          heading.getValue().stream()
              .map(option -> help.commandSpec().findOption("--" + option.name()))
              .filter(rest::contains)
              .toList();
      rest.removeAll(flags);
      text.append(section(help, heading.getKey(), flags));
    }
    return text + section(help, "Other", rest);
  }

  private static String section(Help help, String heading, List<OptionSpec> flags) {
    return flags.isEmpty()
        ? ""
        : "%n%s:%n%s".formatted(heading, help.optionListExcludingGroups(flags));
  }

  static CommandSpec described(String name, String purpose) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.usageMessage()
        .description(literal(purpose))
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(30);
    return spec;
  }

  static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }

  /** The job file's options, if one was named, with the flags laid over them, once accepted. */
  static Options read(Command command, ParseResult parsed, DriverFiles files) {
    OptionSpec config = parsed.matchedOption(CONFIG);
    Options options = config == null ? Options.NONE : files.jobFile(config.getValue());
    for (Option<?> option : command.use().options()) {
      OptionSpec flag = parsed.matchedOption("--" + option.name());
      if (flag != null) {
        options =
            options.with(
                option.name(), flag.typedValues().isEmpty() ? List.of("true") : values(flag));
      }
    }
    return Compatibility.accept(options, command.use(), options.has(JobOptions.MODEL));
  }

  private static List<String> values(OptionSpec flag) {
    Object value = flag.getValue();
    return value instanceof String[] several ? List.of(several) : List.of(value.toString());
  }

  private static OptionSpec flag(Option<?> option) {
    OptionSpec.Builder flag = OptionSpec.builder("--" + option.name());
    if (option.label().isEmpty()) {
      return flag.type(boolean.class).description(option.help()).build();
    }
    String fallback = option.fallback() == null ? "" : " Default: " + option.fallback() + ".";
    return flag.paramLabel(option.label() + (option.repeatable() ? "..." : ""))
        .hideParamSyntax(true)
        .type(option.repeatable() ? String[].class : String.class)
        .arity(option.repeatable() ? "1..*" : "1")
        .description(option.help() + fallback)
        .build();
  }

  /** Picocli takes a command's description for a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
