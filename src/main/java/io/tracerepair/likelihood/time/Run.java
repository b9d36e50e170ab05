package io.tracerepair.likelihood.time;

import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Event;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A case of the sample, while the order of its tied rows is being weighed. */
final class Run {
  /** Until it is weighed, the order of tied rows decides only what untied ones do not show. */
  private static final double TIED = 0.1;

  private static final long SECOND = 1_000_000;

  final int[] activities;
  final boolean open;

  /** For each row, how far its place among those of its time is trusted. */
  final double[] weights;

  private final int[] ties;
  private final List<@Nullable Long> micros;

  Run(TimedTrace timed, Alphabet alphabet) {
    activities = alphabet.numbers(timed);
    open = timed.trace().open();
    ties = timed.trace().events().stream().mapToInt(Event::tie).toArray();
    micros = timed.micros();
    weights = Arrays.stream(ties).mapToDouble(tie -> tie == Event.NO_TIE ? 1 : TIED).toArray();
  }

  boolean areTied(int one, int other) {
    return ties[one] != Event.NO_TIE && ties[one] == ties[other];
  }

  /** Tied, or so close that only a fine clock parts them. */
  boolean areAtOnce(int one, int other) {
    Long first = micros.get(one);
    Long second = micros.get(other);
    return first != null && second != null && Math.abs(second - first) < SECOND;
  }

  boolean hasTies() {
    return Arrays.stream(ties).anyMatch(tie -> tie != Event.NO_TIE);
  }

  int neighboursAtOnce() {
    return (int) IntStream.range(1, ties.length).filter(i -> areAtOnce(i - 1, i)).count();
  }
}
