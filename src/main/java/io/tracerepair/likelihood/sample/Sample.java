package io.tracerepair.likelihood.sample;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link Draw} of a log's cases, as they are learnt from. */
public final class Sample implements Serializable {
  /** Of a longer case only the start is taken, or it would crowd out the others. */
  public static final int LONGEST_CASE = 1_000;

  private final Draw<TimedTrace> draw = new Draw<>(1);
  private boolean ofAll = true;

  /** Of cases that were drawn in another form. */
  public static <T extends Serializable> Sample of(Draw<T> drawn, Function<T, TimedTrace> read) {
    Sample sample = new Sample();
    drawn.cases().forEach(one -> sample.add(read.apply(one)));
    sample.ofAll = drawn.isWhole();
    return sample;
  }

  /** False if the case cannot be in the sample, so that it need not be read. */
  public boolean wants(String caseId) {
    return draw.wants(caseId);
  }

  public void add(TimedTrace timed) {
    int length = Math.min(LONGEST_CASE, timed.micros().size());
    if (wants(timed.caseId())) {
      boolean open = timed.trace().open() || length < timed.micros().size();
      draw.add(
          timed.caseId(), timed.only(IntStream.range(0, length).boxed().toList(), open), length);
    }
  }

  /** Takes in the sample of other cases, and returns this. */
  public Sample merge(Sample other) {
    draw.merge(other.draw);
    return this;
  }

  /** Whether it has every case of its log. */
  public boolean isWhole() {
    return ofAll && draw.isWhole();
  }

  /** Its latest time but for a few, which may be wrong; the least there is if it has none. */
  public long end() {
    long[] times =
        cases().stream()
            .flatMap(timed -> timed.micros().stream())
            .flatMap(Stream::ofNullable)
            .mapToLong(time -> time)
            .sorted()
            .toArray();
    return times.length == 0
        ? Long.MIN_VALUE
        : times[Math.max(0, times.length - 3 - times.length / 1000)];
  }

  /** As many of the first cases as it takes to have so many events. */
  public static List<TimedTrace> first(List<TimedTrace> cases, int events) {
    int count = 0;
    for (int left = events; count < cases.size() && left > 0; count++) {
      left -= cases.get(count).micros().size();
    }
    return cases.subList(0, count);
  }

  /** In an order that looks random, so that any prefix is a sample too. */
  public List<TimedTrace> cases() {
    return draw.cases();
  }
}
