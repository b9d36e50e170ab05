package io.tracerepair.repair;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pattern of names, in which only * and ? are special, as labels hold brackets. */
public final class Glob implements Serializable {
  private static final Pattern PLAIN = Pattern.compile("(?s).");
  private static final Pattern ESCAPED = Pattern.compile("(?s)\\\\[*?\\\\]|.");

  private final String text;
  private final Pattern pattern;

  public Glob(String text) {
    this(text, PLAIN);
  }

  /** One in which a backslash before *, ? or a backslash stands for that character. */
  public static Glob withEscapes(String text) {
    return new Glob(text, ESCAPED);
  }

  private Glob(String text, Pattern tokens) {
    this.text = text;
    List<StringBuilder> parts = new ArrayList<>(List.of(new StringBuilder()));
    for (String token : tokens.matcher(text).results().map(MatchResult::group).toList()) {
      if (token.equals("*")) {
        parts.add(new StringBuilder());
      } else {
        String literal =
            token.length() == 2 && token.charAt(0) == '\\' ? token.substring(1) : token;
        parts.get(parts.size() - 1).append(token.equals("?") ? "." : Pattern.quote(literal));
      }
    }
    StringBuilder regex = new StringBuilder(parts.get(0));
    for (int i = 1; i < parts.size(); i++) {
      // Atomic groups rule out backtracking.
      regex.append(i == parts.size() - 1 ? ".*" + parts.get(i) : "(?>.*?" + parts.get(i) + ")");
    }
    pattern = Pattern.compile(regex.toString(), Pattern.DOTALL);
  }

  /** Whether some name with this beginning matches. */
  public boolean mayMatch(String beginning) {
    Matcher matcher = pattern.matcher(beginning);
    return matcher.matches() || matcher.hitEnd();
  }

  public boolean matches(String name) {
    return pattern.matcher(name).matches();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Glob that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
