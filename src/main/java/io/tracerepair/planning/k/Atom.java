package io.tracerepair.planning.k;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A predicate with its arguments. The constructor admits only identifiers, so no text from a model
 * or a log can change what a program means.
 *
 * @param arguments constants, whole numbers, or variables: a letter from U to Z and any digits
 */
public record Atom(String predicate, List<String> arguments) {
  private static final Pattern NAME = Pattern.compile("[a-z]\\w*");
  private static final Pattern TERM = Pattern.compile("[a-z]\\w*|\\d+|[U-Z]\\d*");

  public Atom {
    require(NAME, predicate);
    arguments = List.copyOf(arguments);
    arguments.forEach(Atom::requireTerm);
  }

  public static Atom of(String predicate, String... arguments) {
    return new Atom(predicate, List.of(arguments));
  }

  static void requireTerm(String term) {
    require(TERM, term);
  }

  private static void require(Pattern pattern, String text) {
    if (!pattern.matcher(text).matches()) {
      throw new IllegalArgumentException("'" + text + "' is not an identifier of K");
    }
  }

  @Override
  public String toString() {
    return arguments.isEmpty() ? predicate : predicate + "(" + String.join(",", arguments) + ")";
  }
}
