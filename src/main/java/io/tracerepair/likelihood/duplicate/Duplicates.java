package io.tracerepair.likelihood.duplicate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.tracerepair.likelihood.duplicate.Repeat.Gap;
import io.tracerepair.likelihood.duplicate.Repeat.Pattern;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which repeats of a log are faults: doubled cases, double loads and steady copies. Immutable. */
public final class Duplicates implements Serializable {
  /** Only the commonest patterns are fitted. */
  private static final int PATTERNS = 40;

  /** The odds that a log has copies that are equal in every cell, and that it has other ones. */
  private static final double EXACT_ODDS = 9;

  private static final double OTHER_ODDS = 1.0 / 9;

  /**
   * If so many rows and activities have repeats that differ alike, the log has two rows for a step.
   */
  private static final double BY_DESIGN = 0.4;

  /** People also click twice, or correct themselves at once, at up to about this rate. */
  private static final double HASTY = 0.005;

  private static final double SURE = 0.99;

  private static final Fault DOUBLED_CASE =
      new Fault(Fix.DUPLICATES, "cases", "", "Some cases are there twice, from end to end.");

  public static final Fault REPETITIONS =
      new Fault(
          Fix.DUPLICATES,
          "repetitions",
          "",
          "Some rows come again at once or within moments, but only of some activities, or rarely. The process may really repeat those.");

  /** What a job sees of duplicates without a look at the whole log. */
  public static final Fault EQUAL =
      new Fault(
          Fix.DUPLICATES,
          "equal",
          "",
          "In cases that do not fit, some rows equal the one before in every cell.");

  /** That a row is probably, or perhaps, a copy of an earlier one. */
  public record Copy(double probability, Fault fault, boolean isEqual) {}

  private record Steady(CommonRate common, Fault fault) implements Serializable {}

  /** The known ones first. */
  private final Map<DoubleLoad, Fault> loads = new LinkedHashMap<>();

  private final Map<Pattern, Steady> steady = new HashMap<>();

  /** By the columns that differ, the common rate of the repeats that are not exact. */
  private final Map<List<String>, Double> rates = new HashMap<>();

  /** The rate at which any step is done again later; then it is also done again at once. */
  private final double redone;

  /**
   * The counts of an earlier log, if any, are added to the others.
   *
   * @param known the loads that were found before
   */
  public Duplicates(
      RepeatCounts counts,
      RepeatCounts earlier,
      List<DoubleLoad> known,
      LogLayout layout,
      Decisions decisions) {
    known.forEach(load -> loads.put(load, load.fault(decisions)));
    counts.repeatTimes.keySet().stream()
        .sorted(Comparator.comparing(Pattern::toString))
        .flatMap(one -> DoubleLoad.find(one, counts, earlier.usual(one), loads(one)).stream())
        .forEachOrdered(load -> loads.put(load, load.fault(decisions)));
    counts.merge(earlier);
    Map<List<String>, Multiset<Integer>> inexact = new HashMap<>();
    Multiset<Integer> later = HashMultiset.create();
    // A row that is like another can be sent again too.
    Multiset<Integer> sent = HashMultiset.create(counts.rows);
    counts.repeats.forEach(
        (pattern, repeats) -> {
          inexact
              .computeIfAbsent(pattern.columns(), first -> HashMultiset.create())
              .addAll(pattern.isExact() ? List.of() : repeats);
          later.addAll(pattern.gap() == Gap.LONGER ? repeats : List.of());
          sent.addAll(
              pattern.gap() == Gap.LONGER ? List.of() : counts.outside(pattern, loads(pattern)));
        });
    redone = later.isEmpty() ? 0 : CommonRate.of(counts.rows, later, 1).expected();
    // Where rows have nothing but a case and an activity, every repeated step is an equal row.
    boolean bare =
        layout.timeColumn() < 0
            && IntStream.range(0, layout.plan().sources().size())
                .noneMatch(layout.plan()::isAttribute);
    for (Pattern pattern :
        counts.commonest().filter(one -> one.gap() != Gap.LONGER).limit(PATTERNS).toList()) {
      boolean byDesign = isByDesign(counts.rows, requireNonNull(inexact.get(pattern.columns())));
      double odds = bare ? 0 : pattern.isExact() ? EXACT_ODDS : byDesign ? 0 : OTHER_ODDS;
      CommonRate common =
          CommonRate.of(
              pattern.gap() == Gap.NONE ? counts.rows : sent,
              counts.outside(pattern, loads(pattern)),
              odds);
      steady.put(pattern, new Steady(common, fault(pattern)));
      rates.merge(pattern.columns(), pattern.isExact() ? 0 : common.expected(), Double::sum);
    }
  }

  private List<DoubleLoad> loads(Pattern pattern) {
    return loads.keySet().stream().filter(load -> load.pattern().equals(pattern)).toList();
  }

  public List<DoubleLoad> loads() {
    return List.copyOf(loads.keySet());
  }

  /** What is to be kept of the counts that this was made of. */
  public RepeatCounts usualIn(RepeatCounts counts) {
    return counts.steady(this::loads);
  }

  private static boolean isByDesign(Multiset<Integer> rows, Multiset<Integer> repeats) {
    long paired =
        rows.elementSet().stream()
            .filter(activity -> repeats.count(activity) > BY_DESIGN * rows.count(activity))
            .count();
    return repeats.size() > BY_DESIGN * rows.size()
        && paired > BY_DESIGN * rows.elementSet().size();
  }

  private static Fault fault(Pattern pattern) {
    boolean resent = pattern.gap() != Gap.NONE;
    String columns = pattern.columns().stream().map(name -> " " + name).collect(joining());
    String sentence =
        "Rows of all activities alike come again %s, %s."
            .formatted(resent ? "within moments" : "at once", pattern.inWords());
    return new Fault(Fix.DUPLICATES, (resent ? "resent" : "copies") + columns, "", sentence);
  }

  /** By their index, the rows of a case that may be copies. */
  public Map<Integer, Copy> among(List<LoggedRow> rows, LogLayout layout, double threshold) {
    Map<Integer, Copy> copies = new TreeMap<>();
    List<Repeat> repeats = Repeat.among(rows, layout);
    if (repeats.isEmpty()) {
      return copies;
    }
    List<Repeat> doubled = Repeat.ofDoubledCase(rows, repeats, layout);
    for (Repeat half : Repeat.everyOther(repeats)) {
      long time = rows.get(half.row()).time();
      loads.forEach(
          (load, fault) -> {
            if (load.pattern().equals(half.pattern())
                && (doubled.isEmpty() ? load.surelyCovers(time) : load.covers(time))) {
              copies.putIfAbsent(half.row(), new Copy(SURE, fault, half.pattern().isExact()));
            }
          });
    }
    for (Repeat half : doubled) {
      copies.putIfAbsent(half.row(), new Copy(SURE, DOUBLED_CASE, half.pattern().isExact()));
    }
    for (Repeat repeat : repeats) {
      copies.computeIfAbsent(
          repeat.row(), row -> judged(repeat.pattern(), rows.get(row).activity(), threshold));
    }
    return copies;
  }

  private @Nullable Copy judged(Pattern pattern, String activity, double threshold) {
    Steady fitted = steady.get(pattern);
    if (fitted == null) {
      return null;
    }
    double probability = fitted.common.of(RepeatCounts.bucket(activity));
    if (!pattern.isExact() && probability > 0) {
      double rate = requireNonNull(rates.get(pattern.columns()));
      probability *= rate / (rate + redone + (pattern.gap() == Gap.NONE ? 0 : HASTY));
    }
    if (probability > threshold) {
      return new Copy(probability, fitted.fault, pattern.isExact());
    }
    return pattern.columns().isEmpty()
        ? new Copy(probability, REPETITIONS, pattern.isExact())
        : null;
  }
}
