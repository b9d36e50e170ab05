package io.tracerepair.likelihood;

import io.tracerepair.data.Value;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Inferred;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.Step;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How well repairs brought back what was removed. It holds whole numbers only, so it is the same in
 * whatever order scores are merged, and its size does not grow with the log.
 */
public final class Score implements Serializable {
  private static final int BINS = 10;
  private static final long MILLION = 1_000_000;
  private static final MathContext TIME_DIGITS = new MathContext(3);

  /** The cases whose probability fell into one tenth: what was claimed, and what came true. */
  public record Bin(double from, double to, long cases, double probability, double exact) {}

  private final Share exact = new Share();
  private final Share precision = new Share();
  private final Share recall = new Share();
  private final Share certain = new Share();
  private final Share forced = new Share();
  private final List<Share> cameTrue = Stream.generate(Share::new).limit(BINS).toList();
  private final long[] claimedMillionths = new long[BINS];

  /** How often each error of a time occurred, in microseconds to three digits. */
  private final TreeMap<Long, Long> timeErrors = new TreeMap<>();

  /**
   * Counts one case. The k-th insertion of an activity is matched with its k-th removed event.
   *
   * @param times the estimate for each inserted step, in order; null where there is none
   */
  public void add(Damage damage, Outcome outcome, List<@Nullable Long> times) {
    List<Event> truth = damage.original().trace().events();
    recall.add(0, (long) truth.size() - damage.kept().size());
    if (!(outcome instanceof Outcome.Solved solved)) {
      exact.add(false);
      return;
    }
    Map<String, Deque<Integer>> removed = damage.removed();
    List<String> run = new ArrayList<>();
    Iterator<@Nullable Long> estimates = times.iterator();
    for (Firing firing : solved.repair().firings()) {
      Step step = firing.step();
      if (step.kind() == Step.Kind.OBSERVED) {
        run.add(step.fired().label());
        addValues(firing, truth.get(damage.kept().get(step.event())));
      } else if (step.kind() == Step.Kind.INSERTED) {
        run.add(step.fired().label());
        Integer match = removed.getOrDefault(step.fired().label(), new ArrayDeque<>()).poll();
        addInsertion(firing, estimates.next(), match, damage.original());
      }
    }
    if (solved.status() == Status.REPAIRED) {
      boolean recovered = run.equals(truth.stream().map(Event::activity).toList());
      exact.add(recovered);
      Double probability = solved.probability();
      if (probability != null) {
        int bin = Math.min(BINS - 1, (int) (probability * BINS));
        cameTrue.get(bin).add(recovered);
        claimedMillionths[bin] += Math.round(probability * MILLION);
      }
    }
  }

  private void addInsertion(
      Firing firing, @Nullable Long estimate, @Nullable Integer match, TimedTrace original) {
    precision.add(match != null);
    if (Boolean.TRUE.equals(firing.certain())) {
      certain.add(match != null);
    }
    if (match != null) {
      recall.add(1, 0);
      addValues(firing, original.trace().events().get(match));
      Long time = original.micros().get(match);
      if (time != null && estimate != null) {
        timeErrors.merge(
            new BigDecimal(Math.abs(time - estimate), TIME_DIGITS).longValue(), 1L, Long::sum);
      }
    }
  }

  private void addValues(Firing firing, Event truth) {
    for (Inferred inferred : firing.inferred()) {
      Value logged = truth.values().get(inferred.variable());
      if (logged != null && Boolean.TRUE.equals(inferred.forced())) {
        forced.add(logged.equals(inferred.value()));
      }
    }
  }

  /** Takes in the score of other cases, and returns this. */
  public Score merge(Score other) {
    exact.merge(other.exact);
    precision.merge(other.precision);
    recall.merge(other.recall);
    certain.merge(other.certain);
    forced.merge(other.forced);
    for (int bin = 0; bin < BINS; bin++) {
      cameTrue.get(bin).merge(other.cameTrue.get(bin));
      claimedMillionths[bin] += other.claimedMillionths[bin];
    }
    other.timeErrors.forEach((error, count) -> timeErrors.merge(error, count, Long::sum));
    return this;
  }

  /** Of the cases that no longer fit, those whose activities came back exactly and in order. */
  public Share exact() {
    return exact;
  }

  /** Of the inserted events, those that had been removed. */
  public Share precision() {
    return precision;
  }

  /** Of all removed events, those that were inserted. */
  public Share recall() {
    return recall;
  }

  /** The harmonic mean of precision and recall; null if nothing was removed or inserted. */
  public @Nullable Double f1() {
    Share both = new Share();
    both.merge(precision);
    both.merge(recall);
    return both.value();
  }

  /** Of the certain insertions, those that had been removed. */
  public Share certain() {
    return certain;
  }

  /** Of the forced values that the original logged, those that equal it. */
  public Share forced() {
    return forced;
  }

  /** In seconds, over the matched insertions with a time; null if there are none. */
  public @Nullable Double medianTimeError() {
    long remaining = timeErrors.values().stream().mapToLong(Long::longValue).sum() / 2;
    for (Map.Entry<Long, Long> error : timeErrors.entrySet()) {
      remaining -= error.getValue();
      if (remaining < 0) {
        return (double) error.getKey() / MILLION;
      }
    }
    return null;
  }

  /** The tenths of probability that have a case. */
  public List<Bin> calibration() {
    List<Bin> bins = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      long cases = cameTrue.get(bin).tries();
      Double share = cameTrue.get(bin).value();
      if (share != null) {
        bins.add(
            new Bin(
                (double) bin / BINS,
                (bin + 1.0) / BINS,
                cases,
                (double) claimedMillionths[bin] / MILLION / (double) cases,
                share));
      }
    }
    return bins;
  }

  /** The mean distance between claimed and true, over the cases in their bins; null without any. */
  public @Nullable Double calibrationError() {
    List<Bin> bins = calibration();
    double cases = bins.stream().mapToDouble(bin -> (double) bin.cases).sum();
    double distance =
        bins.stream()
            .mapToDouble(bin -> (double) bin.cases * Math.abs(bin.probability - bin.exact))
            .sum();
    return bins.isEmpty() ? null : Double.valueOf(distance / cases);
  }
}
