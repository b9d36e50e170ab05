package io.tracerepair.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;

/** Numbers as the report and the terminal print them, whatever the machine's locale. */
public final class Figures {
  private Figures() {}

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String count(long count, String one, String many) {
    return count(count) + " " + (count == 1 ? one : many);
  }

  /** At most four or five characters, for a badge: 9,999 and then 10k. */
  static String brief(long count) {
    if (count < 10_000) {
      return count(count);
    }
    return count < 999_500 ? Math.round(count / 1e3) + "k" : Math.round(count / 1e6) + "M";
  }

  public static String percent(long part, long whole) {
    return percent(whole == 0 ? 0 : (double) part / (double) whole);
  }

  /** A share that never rounds some to none, or most to all. */
  public static String percent(double share) {
    if (share > 0 && share < 0.0005) {
      return "<0.1%";
    }
    return share < 1 && share >= 0.9995
        ? ">99.9%"
        : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** Empty for none. */
  static String signed(long change, LongFunction<String> size) {
    return change == 0 ? "" : (change > 0 ? "+" : "−") + size.apply(Math.abs(change));
  }

  /** In the largest unit of which it has two. */
  static String duration(long seconds) {
    long[] units = {31_557_600, 86_400, 3600, 60};
    for (int i = 0; i < units.length; i++) {
      if (Math.abs(seconds) >= 2 * units[i]) {
        String unit = List.of("years", "days", "hours", "min").get(i);
        return String.format(Locale.ROOT, "%,.1f %s", (double) seconds / (double) units[i], unit);
      }
    }
    return seconds + " s";
  }

  /** In a unit of drift. */
  static String of(double figure, String unit) {
    return switch (unit) {
      case "share" -> percent(figure);
      case "seconds" -> duration(Math.round(figure));
      default -> count(Math.round(figure), "row", "rows");
    };
  }

  static String day(LocalDate day) {
    return DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH).format(day);
  }

  /** A time in ISO 8601 without its letters; any other text as it is. */
  static String time(String text) {
    return text.replaceFirst("^(\\S+\\d)T([\\d:]{8})Z$", "$1 $2");
  }

  /** The length of a bar in CSS. */
  static String width(double part, double whole) {
    return String.format(Locale.ROOT, "%.2f%%", whole == 0 ? 0 : 100 * part / whole);
  }
}
