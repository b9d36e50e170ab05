package io.tracerepair.cli;

import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Option;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.text.Terminal;
import io.tracerepair.spark.Background;
import io.tracerepair.spark.JobProgress;
import io.tracerepair.spark.LazySession;
import io.tracerepair.spark.ModelAndLog;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.Warnings;
import io.tracerepair.spark.sink.SingleFile;
import io.tracerepair.spark.source.DriverFiles;
import io.tracerepair.spark.source.EventLog;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** What a command works with. Nothing is read or started until it is asked for. */
final class Invocation {
  private final Options options;
  private final DriverFiles files;
  private final LazySession session;
  private final PrintWriter out;
  private final PrintWriter err;
  private final StatusLine status;
  private final JobProgress progress = new JobProgress();
  private final Set<String> warned = new HashSet<>();
  private @Nullable ModelAndLog model;
  private @Nullable EventLog log;

  Invocation(
      Options options, DriverFiles files, LazySession session, PrintWriter out, PrintWriter err) {
    this.options = options;
    this.files = files;
    this.session = session;
    this.out = out;
    // The script sets the property if standard error is a terminal.
    this.status = new StatusLine(err, Boolean.getBoolean("trace-repair.progress"));
    this.err = new PrintWriter(status, true);
  }

  Options options() {
    return options;
  }

  /** For results. */
  PrintWriter out() {
    return out;
  }

  /** For notes, warnings and errors. */
  PrintWriter err() {
    return err;
  }

  /** The net that {@code --model} names, even if it cannot finish. */
  DawNet uncheckedModel() {
    return warnedOf(files.uncheckedModel(options.get(JobOptions.MODEL), options));
  }

  /**
   * The net that {@code --model} names, or {@link DawNet#NONE}. It starts Spark only for a diagram
   * that depends on the log.
   */
  DawNet model() {
    return modelAndLog().net();
  }

  private ModelAndLog modelAndLog() {
    if (model == null) {
      model =
          ModelAndLog.open(
              files,
              options.find(JobOptions.MODEL).orElse(null),
              options,
              net -> {
                require(JobOptions.LOG);
                return EventLog.read(spark(), options, net);
              });
      warnedOf(model.net());
    }
    return model;
  }

  private DawNet warnedOf(DawNet net) {
    warn(Warnings.of(options, net));
    return net;
  }

  /** Prints those that it has not yet. */
  void warn(List<String> warnings) {
    for (String warning : warnings) {
      if (warned.add(warning)) {
        err.println("warning: " + Terminal.plain(warning));
      }
    }
  }

  /** The bytes of that model; none without one. */
  byte[] modelFile() {
    return options.find(JobOptions.MODEL).map(files::read).orElse(new byte[0]);
  }

  SparkSession spark() {
    return session.get();
  }

  /** The log that {@code --log} names. It says what was found out and assumed about it. */
  EventLog log() {
    if (log == null) {
      require(JobOptions.LOG);
      log = modelAndLog().log().get();
      log.layout().notes().forEach(note -> err.println(Terminal.plain(note)));
      warn(Warnings.of(options, model(), log));
    }
    return log;
  }

  /** The job on that log. It reads the log, so whatever can be refused should be by now. */
  RepairJob job(Options chosen, Background background) {
    DawNet net = model();
    return new RepairJob(spark(), chosen, net, this::log, background, progress);
  }

  /** With the file that {@code --learnt} names, if any. */
  Background background() {
    return Background.of(files, options, model());
  }

  /** The file of {@code --report}, if any. */
  @Nullable SingleFile reportFile() {
    return options
        .find(JobOptions.REPORT)
        .map(name -> SingleFile.report(name, spark()))
        .orElse(null);
  }

  /** Shows on a terminal how far the job is, until the result is closed. */
  StatusLine.Following showProgress() {
    return status.follow(progress::line);
  }

  /** The case that {@code --case} names, in the model's words, unless a record is unreadable. */
  Trace namedTrace() {
    LoggedCase logged = RepairJob.named(log(), options.get(JobOptions.CASE));
    if (!logged.problems().isEmpty()) {
      throw new BadInputException(logged.problems().get(0).sentence());
    }
    return new TraceReader(log().layout(), model(), options).read(logged).trace();
  }

  /** Refuses to go on without these options, before any time is spent on the others. */
  void require(Option<?>... needed) {
    for (Option<?> option : needed) {
      options.get(option);
    }
  }
}
