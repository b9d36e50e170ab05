package io.tracerepair.cli;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.DriverFiles;
import io.tracerepair.spark.LazySession;
import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** What a command works with. Nothing is read or started until it is asked for. */
final class Invocation {
  private final Options options;
  private final DriverFiles files;
  private final LazySession session;
  private final PrintWriter out;
  private final PrintWriter err;
  private @Nullable DawNet model;

  Invocation(
      Options options, DriverFiles files, LazySession session, PrintWriter out, PrintWriter err) {
    this.options = options;
    this.files = files;
    this.session = session;
    this.out = out;
    this.err = err;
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

  /** The net that {@code --model} names. It starts no Spark. */
  DawNet model() {
    if (model == null) {
      model = files.model(options.get(JobOptions.MODEL), options);
    }
    return model;
  }

  SparkSession spark() {
    return session.get();
  }
}
