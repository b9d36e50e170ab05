package io.tracerepair.likelihood.fitting;

import com.google.common.primitives.Doubles;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.decoding.Stretch;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Sign;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.likelihood.sample.TimedTrace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the signs that count: those that depend on what lies between two events. */
final class Signs {
  /** Signs are multiplied as if they were independent, which many would not be. */
  private static final int MOST = 3;

  /** In nats for each gap. */
  private static final double WORTHWHILE = 0.01;

  /** Attributes may be many, so they are judged on about so many events. */
  private static final int EVENTS_FOR_ATTRIBUTES = 5_000;

  private static final int ERAS = 12;

  /** A sign, with the smoothing of its table and what it gains in held-out likelihood. */
  record Chosen(Sign sign, double smoothing, double gain) {}

  private Signs() {}

  private static List<Sign> ofTime(List<TimedTrace> cases, List<Outage> outages) {
    List<Long> times =
        cases.stream()
            .flatMap(timed -> timed.micros().stream())
            .flatMap(Stream::ofNullable)
            .sorted()
            .toList();
    return times.isEmpty()
        ? List.of()
        : List.of(new Sign.Wait(times.get(0), times.get(times.size() - 1)), eras(times, outages));
  }

  /** Those of time, and the values that attributes hold; none for a log without times. */
  static List<Sign> ofGaps(Likelihood learnt, List<TimedTrace> cases) {
    List<Sign> signs = new ArrayList<>(ofTime(cases, List.of()));
    if (!signs.isEmpty()) {
      List<TimedTrace> some = Sample.first(cases, EVENTS_FOR_ATTRIBUTES);
      attributes(learnt, some).forEach(attribute -> signs.add(held(attribute, some)));
    }
    return signs;
  }

  private static List<String> attributes(Likelihood learnt, List<TimedTrace> cases) {
    TreeSet<String> attributes = new TreeSet<>();
    cases.forEach(timed -> attributes.addAll(timed.attributes().keySet()));
    learnt.net().data().variables().forEach(variable -> attributes.add(variable.name()));
    return attributes.stream().filter(name -> !TimedTrace.namesCases(cases, name)).toList();
  }

  static List<Chosen> of(Likelihood learnt, List<TimedTrace> cases) {
    Alphabet alphabet = learnt.alphabet();
    List<Chosen> all = new ArrayList<>();
    ofTime(cases, learnt.lost().outages()).forEach(sign -> all.add(judged(sign, cases, alphabet)));
    List<TimedTrace> some = Sample.first(cases, EVENTS_FOR_ATTRIBUTES);
    for (String attribute : attributes(learnt, some)) {
      all.add(judged(new Sign.Handover(attribute), some, alphabet));
      all.add(judged(held(attribute, some), some, alphabet));
    }
    return all.stream()
        .filter(chosen -> chosen.gain > WORTHWHILE)
        .sorted(Comparator.comparingDouble(Chosen::gain).reversed())
        .limit(MOST)
        .toList();
  }

  /** By how much better it is predicted by knowing what lay between two events, if anything. */
  private static Chosen judged(Sign sign, List<TimedTrace> cases, Alphabet alphabet) {
    IntFunction<HeldOut> knowing =
        keys ->
            HeldOut.of(
                cases,
                Sign.OUTCOMES,
                (timed, to) ->
                    stretches(
                        timed,
                        alphabet,
                        sign,
                        1,
                        (stretch, after, outcome) -> {
                          long between = stretch.firstOr(alphabet.edge());
                          long[] context = {after, stretch.before(), between};
                          to.add(Arrays.copyOf(context, keys), outcome);
                        }));
    HeldOut better = knowing.apply(3);
    return new Chosen(sign, better.smoothing(), better.score() - knowing.apply(2).score());
  }

  /** Takes the outcome of a sign for a stretch of logged events, and the activity after it. */
  interface Outcomes {
    void add(Stretch stretch, int after, int outcome);
  }

  /** Tells the sign of each stretch of a case that has up to so many logged events in it. */
  static void stretches(TimedTrace timed, Alphabet alphabet, Sign sign, int most, Outcomes to) {
    int[] run = alphabet.numbers(timed);
    IntBinaryOperator outcomes = sign.in(timed);
    int last = run.length - (timed.trace().open() ? 1 : 0);
    for (int before = -1; before < last; before++) {
      Stretch stretch = Stretch.after(before < 0 ? alphabet.edge() : run[before]);
      for (int after = before + 1; after <= last && stretch.lost() <= most; after++) {
        int next = after == run.length ? alphabet.edge() : run[after];
        int outcome = outcomes.applyAsInt(before, after);
        if (outcome != Sign.UNKNOWN) {
          to.add(stretch, next, outcome);
        }
        stretch = stretch.losing(next);
      }
    }
  }

  /** An outage hides how the process goes, so it is in one era with the time before it. */
  private static Sign eras(List<Long> times, List<Outage> outages) {
    TreeSet<Long> borders = new TreeSet<>(quantiles(times, ERAS));
    for (Outage outage : outages) {
      long before = Objects.requireNonNullElse(borders.floor(outage.from()), outage.from());
      borders.subSet(before, outage.until()).clear();
    }
    return new Sign.Era(List.copyOf(borders));
  }

  /** Half of the outcomes are for the commonest values, and half for ranges of other numbers. */
  private static Sign held(String attribute, List<TimedTrace> cases) {
    Map<String, Integer> counts = new TreeMap<>();
    List<Double> numbers = new ArrayList<>();
    for (TimedTrace timed : cases) {
      for (String cell : timed.cells(attribute)) {
        if (!cell.isEmpty()) {
          counts.merge(cell, 1, Integer::sum);
          Optional.ofNullable(Doubles.tryParse(cell)).ifPresent(numbers::add);
        }
      }
    }
    Collections.sort(numbers);
    List<String> common =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(Sign.OUTCOMES / 2)
            .map(Map.Entry::getKey)
            .toList();
    return new Sign.Held(attribute, common, quantiles(numbers, Sign.OUTCOMES / 2));
  }

  /** The borders between at most so many parts of about equal size. */
  private static <T> List<T> quantiles(List<T> sorted, int parts) {
    return IntStream.range(1, sorted.isEmpty() ? 0 : parts)
        .mapToObj(i -> sorted.get(i * sorted.size() / parts))
        .distinct()
        .toList();
  }
}
