package io.tracerepair.report;

import java.util.ArrayList;
import java.util.List;

/** Breaks text into lines. A cluster has no fonts, so widths are estimated for Arial. */
final class Lettering {
  private Lettering() {}

  static double width(String text, int fontSize) {
    return fontSize * text.codePoints().mapToDouble(Lettering::ems).sum();
  }

  /** Lines within the width, broken between words where that can be done; the last may end in …. */
  static List<String> wrap(String text, int fontSize, int width, int maxLines) {
    List<String> lines = new ArrayList<>();
    String rest = text.replaceAll("\\s+", " ").strip();
    while (!rest.isEmpty()) {
      int end = fitting(rest, fontSize, width);
      if (end < rest.length() && lines.size() == maxLines - 1) {
        lines.add(rest.substring(0, fitting(rest, fontSize, width - fontSize)).strip() + "…");
        break;
      }
      if (end < rest.length()) {
        int gap = Math.max(rest.lastIndexOf(' ', end), rest.lastIndexOf('_', end - 1));
        end = gap > 0 ? gap + 1 : end;
      }
      lines.add(rest.substring(0, end).strip());
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  private static int fitting(String text, int fontSize, int width) {
    int end = 0;
    for (double used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      used += fontSize * ems(text.codePointAt(end));
      if (used > width) {
        break;
      }
    }
    return end;
  }

  private static double ems(int character) {
    if (" .,:;'|!ijlIftr()-".indexOf(character) >= 0) {
      return 0.3;
    } else if (character >= 0x1100 || "MW@%".indexOf(character) >= 0) {
      return 1;
    } else if (character == 'm' || character == 'w') {
      return 0.8;
    }
    return Character.isUpperCase(character) ? 0.72 : 0.57;
  }
}
