package io.tracerepair.report;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells out what a page would hide of a label, so that two labels never look the same. */
final class Visible {
  /** Controls, marks of format, every space but the plain one, and letters that are blank. */
  private static final Pattern HIDDEN =
      Pattern.compile(
          "[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Z}\\u115F\\u1160\\u2800\\u3164\\uFFA0\\uFFFE\\uFFFF&&[^ ]]");

  private static final Pattern STRAY_SPACES = Pattern.compile("^ +| {2,}| $");

  /** A label as sentences quote it. */
  private static final Pattern QUOTED = Pattern.compile("(?<=^|[ (])'(.+?)'(?=$|[ .,;:)])");

  private Visible() {}

  /** A label, or a sentence with labels in single quotes. */
  static String of(String text) {
    String spelt =
        HIDDEN
            .matcher(text)
            .replaceAll(one -> String.format(Locale.ROOT, "‹U+%04X›", one.group().codePointAt(0)));
    return spaces(
        QUOTED
            .matcher(spelt)
            .replaceAll(label -> Matcher.quoteReplacement("'" + spaces(label.group(1)) + "'")));
  }

  static boolean isHidden(int character) {
    return HIDDEN.matcher(Character.toString(character)).matches();
  }

  private static String spaces(String label) {
    return STRAY_SPACES.matcher(label).replaceAll(run -> "␣".repeat(run.group().length()));
  }
}
