package io.tracerepair.cli;

import io.tracerepair.repair.Spelling;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.text.Terminal;
import io.tracerepair.spark.LazySession;
import io.tracerepair.spark.source.DriverFiles;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code trace-repair} program. */
public final class Main {
  private static final List<Command> COMMANDS =
      List.of(
          new RepairCommand(),
          new LearnCommand(),
          new CheckCommand(),
          new ExplainCommand(),
          new EncodeCommand(),
          new EvaluateCommand());

  private Main() {}

  /** Returns on success without an exit, which YARN in cluster mode would take for a failure. */
  public static void main(String[] args) {
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    ExitCode exit;
    try (LazySession session = new LazySession()) {
      exit = run(session, out, err, args);
    }
    if (exit != ExitCode.DONE) {
      System.exit(exit.number());
    }
  }

  static ExitCode run(LazySession session, PrintWriter out, PrintWriter err, String... args) {
    CommandLine program = program().setOut(out).setErr(err);
    try {
      ParseResult parsed = program.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return ExitCode.DONE;
      }
      if (!parsed.hasSubcommand()) {
        program.usage(err);
        return ExitCode.BAD_INPUT;
      }
      String name = parsed.subcommand().commandSpec().name();
      Command command =
          COMMANDS.stream().filter(c -> c.name().equals(name)).findFirst().orElseThrow();
      DriverFiles files = DriverFiles.ofLauncher();
      Options options = Flags.read(command, parsed.subcommand(), files);
      return command.run(new Invocation(options, files, session, out, err));
    } catch (ParameterException e) {
      err.println("error: " + Terminal.plain(complaint(e)));
      err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.BAD_INPUT;
    } catch (Exception | OutOfMemoryError e) {
      // Spark throws checked exceptions that it does not declare.
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine program() {
    CommandSpec spec =
        Flags.described(
            "trace-repair",
            "Repairs event logs that miss events and values, against a process model with data.");
    String version = Main.class.getPackage().getImplementationVersion();
    spec.version("trace-repair " + Objects.requireNonNullElse(version, "(not packaged)"))
        .addOption(Flags.help())
        .addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
    spec.usageMessage()
        .footer("%nExit codes: 0 done, 1 failed, 2 bad usage or input, 3 a quality gate tripped.");
    COMMANDS.forEach(command -> spec.addSubcommand(command.name(), Flags.of(command)));
    return new CommandLine(spec).setExpandAtFiles(false).setSeparator("=");
  }

  private static String complaint(ParameterException e) {
    if (!(e instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return String.valueOf(e.getMessage());
    }
    String given = unmatched.getUnmatched().get(0);
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    if (given.startsWith("-")) {
      String flag = given.split("=", 2)[0];
      return "there is no option '"
          + flag
          + "'"
          + Spelling.suggestion(flag, spec.optionsMap().keySet());
    }
    return spec.parent() == null
        ? "there is no command '"
            + given
            + "'"
            + Spelling.suggestion(given, spec.subcommands().keySet())
        : "'" + given + "' belongs to no option";
  }
}
