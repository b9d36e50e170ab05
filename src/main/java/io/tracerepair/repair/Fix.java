package io.tracerepair.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The kinds of fault that a job can mend. */
public enum Fix {
  LOST,
  DUPLICATES,
  LABELS,
  TIMES,
  DEVIATIONS,
  FILL;

  /** Not {@link #FILL}, which has an option of its own. */
  public static final List<Fix> OFFERED = List.of(LOST, DUPLICATES, LABELS, TIMES, DEVIATIONS);

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Kinds separated by commas, or {@code all}. */
  public static List<Fix> parseAll(String text) {
    List<Fix> kinds = new ArrayList<>();
    for (String word : text.toLowerCase(Locale.ROOT).strip().split(" *, *", -1)) {
      List<Fix> named =
          OFFERED.stream().filter(k -> word.equals("all") || word.equals(k.toString())).toList();
      if (named.isEmpty()) {
        throw new IllegalArgumentException("expected all, or some of " + OFFERED);
      }
      kinds.addAll(named);
    }
    return kinds;
  }

  /** As options and outputs spell it. */
  @Override
  public String toString() {
    return word;
  }
}
