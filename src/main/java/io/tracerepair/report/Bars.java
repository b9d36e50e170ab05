package io.tracerepair.report;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A chart of bars with two parts each, as paths of SVG in which a bar is one unit wide.
 *
 * @param top what the full height stands for
 */
record Bars(int size, String lower, String upper, String top, String first, String last) {
  private static final int HEIGHT = 100;

  /** The few must not vanish beside the many. */
  private static final int LEAST = 3;

  static Bars of(List<Long> lower, List<Long> upper, String unit, String first, String last) {
    long most =
        IntStream.range(0, lower.size())
            .mapToLong(i -> lower.get(i) + upper.get(i))
            .max()
            .orElse(0);
    StringBuilder low = new StringBuilder();
    StringBuilder high = new StringBuilder();
    for (int i = 0; i < lower.size(); i++) {
      long part = lower.get(i) == 0 ? 0 : Math.max(LEAST, HEIGHT * lower.get(i) / most);
      low.append(bar(i, part));
      high.append(
          upper.get(i) == 0
              ? ""
              : bar(i, Math.max(1, HEIGHT * (lower.get(i) + upper.get(i)) / most)));
    }
    return new Bars(
        lower.size(),
        low.toString(),
        high.toString(),
        ("Up to " + Figures.count(most) + " " + unit).strip(),
        first,
        last);
  }

  private static String bar(int at, long height) {
    return height == 0 ? "" : "M" + at + ".1 " + HEIGHT + "v-" + height + "h.8v" + height + "z";
  }
}
