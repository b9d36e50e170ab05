package io.tracerepair.repair.options;

import java.util.List;

/** How a log is read. */
public final class ReadingOptions {
  public static final Option<String> CASE_COLUMN =
      Option.text("case-column", "NAME", "The column that holds the case id.");

  public static final List<Option<?>> ALL = List.of(CASE_COLUMN);

  private ReadingOptions() {}
}
