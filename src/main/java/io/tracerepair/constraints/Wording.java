package io.tracerepair.constraints;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.tracerepair.data.Rational;
import io.tracerepair.data.Type;
import io.tracerepair.data.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says in words what a variable may be: {@code 30001..99999}, {@code s or w}, {@code not NIL}. */
public final class Wording {
  private static final int LONGEST_LIST = 12;

  /** More strings than any model and case name. */
  private static final int MOST_KNOWN = 1 << 24;

  private Wording() {}

  /** The text for a set of codes of the variable's values, which is not empty. */
  public static String of(Variable variable, Intervals set, Coding coding, Intervals domain) {
    Function<Rational, String> text = code -> coding.value(variable.type(), code).toString();
    List<Rational> members = set.members(LONGEST_LIST);
    boolean ordered = variable.type().isArithmetic();
    if (members != null && (!ordered || members.size() <= 2)) {
      return either(Lists.transform(members, text::apply));
    }
    if (ordered && (set.low() != null || set.high() != null)) {
      return either(Lists.transform(set.pieces(), piece -> interval(piece, text)));
    }
    if (members == null && variable.type() == Type.STRING && !coding.bands().cuts().isEmpty()) {
      String byOrder = bands(set, coding, text);
      if (byOrder != null) {
        return byOrder;
      }
    }
    List<Rational> excluded =
        domain.and(set.not()).members(set.high() == null ? Integer.MAX_VALUE : LONGEST_LIST);
    if (excluded != null) {
      return excluded.isEmpty()
          ? "any"
          : excluded.stream().map(text).collect(joining(", not ", "not ", ""));
    }
    return either(
        ordered
            ? set.pieces().stream().map(piece -> interval(piece, text)).toList()
            : requireNonNull(set.members(Integer.MAX_VALUE)).stream().map(text).toList());
  }

  /** Strings that order tells apart; null if the set has nearly all strings, or only a list. */
  private static @Nullable String bands(
      Intervals set, Coding coding, Function<Rational, String> text) {
    List<String> ways = new ArrayList<>();
    Intervals whole = Intervals.NONE;
    for (int band = 0; band <= coding.bands().cuts().size(); band++) {
      Intervals codes = coding.codesOfBand(band);
      if (codes.and(set.not()).members(MOST_KNOWN) != null) {
        ways.add(coding.bands().describe(band));
        whole = whole.or(codes);
      }
    }
    if (ways.isEmpty() || ways.size() > coding.bands().cuts().size()) {
      return null;
    }
    requireNonNull(set.and(whole.not()).members(Integer.MAX_VALUE))
        .forEach(code -> ways.add(text.apply(code)));
    return either(ways)
        + requireNonNull(whole.and(set.not()).members(Integer.MAX_VALUE)).stream()
            .map(code -> ", not " + text.apply(code))
            .collect(joining());
  }

  private static String interval(Intervals piece, Function<Rational, String> text) {
    Intervals.Bound low = piece.low();
    Intervals.Bound high = piece.high();
    if (low != null && high != null && !low.open() && !high.open()) {
      return text.apply(low.at()) + (piece.single() != null ? "" : ".." + text.apply(high.at()));
    }
    StringJoiner ends = new StringJoiner(" and ");
    if (low != null) {
      ends.add((low.open() ? "> " : ">= ") + text.apply(low.at()));
    }
    if (high != null) {
      ends.add((high.open() ? "< " : "<= ") + text.apply(high.at()));
    }
    return ends.toString();
  }

  private static String either(List<String> ways) {
    int shown = ways.size() > LONGEST_LIST ? LONGEST_LIST : ways.size() - 1;
    String last = ways.size() > LONGEST_LIST ? (ways.size() - shown) + " more" : ways.get(shown);
    return shown == 0 ? last : String.join(", ", ways.subList(0, shown)) + " or " + last;
  }
}
