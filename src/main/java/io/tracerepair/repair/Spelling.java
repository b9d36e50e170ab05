package io.tracerepair.repair;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The first of the closest names, unless more than half of it would have to change. */
  public static Optional<String> nearest(String given, Collection<String> names) {
    String wanted = given.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      int limit = Math.max(1, name.length() / 2);
      int distance = new LevenshteinDistance(limit).apply(wanted, name.toLowerCase(Locale.ROOT));
      if (distance >= 0 && distance < least) {
        best = name;
        least = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The clause {@code "; did you mean 'x'?"}, or nothing where no name is near. */
  public static String suggestion(String given, Collection<String> names) {
    return nearest(given, names).map(name -> "; did you mean '" + name + "'?").orElse("");
  }
}
