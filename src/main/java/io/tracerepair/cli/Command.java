package io.tracerepair.cli;

import io.tracerepair.repair.options.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A command of {@code trace-repair}. {@link Main} lists them. */
interface Command {
  String name();

  /** One sentence for the help. */
  String purpose();

  /** The options that it takes as flags, in the order of the help. */
  List<Option<?>> options();

  /** Does the work. A fault in what the user gave is a {@link BadInputException}. */
  ExitCode run(Invocation invocation) throws IOException;

  /** Groups of options as one list. */
  @SafeVarargs
  static List<Option<?>> join(List<? extends Option<?>>... groups) {
    List<Option<?>> all = new ArrayList<>();
    for (List<? extends Option<?>> group : groups) {
      all.addAll(group);
    }
    return all;
  }
}
