package io.tracerepair.report.text;

import java.time.Duration;

/** The line that says how far a job is. */
public final class ProgressText {
  private ProgressText() {}

  /** Until the solving begins, the number of cases is not known. */
  public static String reading(Duration spent) {
    return "Reading the log, " + rounded(spent.toSeconds());
  }

  /** For a pass before the repair. The time that is spent moves even while one task is fitting. */
  public static String preparing(String stage, String cases, Duration spent) {
    return stage + ": " + cases + " (" + rounded(spent.toSeconds()) + " so far)";
  }

  /**
   * The time left assumes that the other cases take as long as those that are done.
   *
   * @param exact whether the total was counted, and not estimated from a sample
   * @param spent how long the cases that are done took
   */
  public static String solving(long done, long total, boolean exact, Duration spent) {
    if (done >= total) {
      return Terminal.counted(exact ? total : done, "case") + ", finishing";
    }
    String line = Terminal.number(done) + (exact ? " of " : " of about ");
    line += Terminal.counted(total, "case");
    // The first cases are slow, while Java warms up and the caches fill.
    if (done == 0 || (done < total / 100 && spent.toSeconds() < 20)) {
      return line;
    }
    double left = spent.toMillis() / 1e3 * (double) (total - done) / (double) done;
    return line + ", " + rounded((long) Math.ceil(left)) + " left";
  }

  private static String rounded(long seconds) {
    long minutes = (seconds + 30) / 60;
    if (seconds < 100) {
      return seconds + " s";
    }
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
