package io.tracerepair.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracerepair.repair.Decisions;
import io.tracerepair.report.Templates.Verbatim;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * What to type to reject or accept just one finding. Whatever could not be seen or copied from a
 * page is an escape.
 *
 * @param shell for any POSIX shell; for bash or zsh if it needs an escape
 */
record DecisionLine(String purpose, Verbatim shell, Verbatim yaml) {
  static DecisionLine of(String purpose, String option, String id) {
    String pattern = Decisions.pattern(id);
    // No argument can hold a NUL, so any character stands for it.
    String escaped =
        escaped(
            pattern.replace('\0', '?'),
            '\'',
            c -> HexFormat.of().withPrefix("\\x").formatHex(Character.toString(c).getBytes(UTF_8)));
    boolean plain = escaped.equals(pattern.replace("\\", "\\\\"));
    String shell = (plain ? "'" + pattern : "$'" + escaped) + "'";
    String yaml =
        escaped(
            pattern, '"', c -> String.format(Locale.ROOT, c > 0xffff ? "\\U%08x" : "\\u%04x", c));
    return new DecisionLine(
        purpose,
        new Verbatim("--" + option + " " + shell),
        new Verbatim(option + ": [\"" + yaml + "\"]"));
  }

  private static String escaped(String text, char quote, IntFunction<String> code) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEachOrdered(
            c -> {
              boolean again = c == ' ' && escaped.toString().endsWith(" ");
              if (again || Visible.isHidden(c)) {
                escaped.append(code.apply(c));
              } else {
                escaped.append((c == quote || c == '\\') ? "\\" : "").appendCodePoint(c);
              }
            });
    int last = escaped.length() - 1;
    return text.endsWith(" ") && escaped.charAt(last) == ' '
        ? escaped.substring(0, last) + code.apply(' ')
        : escaped.toString();
  }
}
