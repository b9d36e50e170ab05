package io.tracerepair.likelihood.sample;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A random sample of a log's cases, of bounded size: those whose ids hash lowest. It is the same
 * however the log is cut into parts and in whatever order those are merged.
 */
public final class Sample implements Serializable {
  private static final int MOST_EVENTS = 100_000;

  /** Of a longer case only the start is taken, or it would crowd out the others. */
  private static final int LONGEST_CASE = 1_000;

  private final TreeMap<Rank, TimedTrace> cases = new TreeMap<>();
  private long events;

  /** The lowest rank that did not fit. Nothing from there on may come in, even if it is short. */
  private @Nullable Rank cutoff;

  private record Rank(long hash, String caseId) implements Comparable<Rank>, Serializable {
    @Override
    public int compareTo(Rank other) {
      return hash != other.hash ? Long.compare(hash, other.hash) : caseId.compareTo(other.caseId);
    }
  }

  /** False if the case cannot be in the sample, so that it need not be read. */
  public boolean wants(String caseId) {
    return cutoff == null || rank(caseId).compareTo(cutoff) < 0;
  }

  private static Rank rank(String caseId) {
    return new Rank(TimedTrace.hash(caseId, -1), caseId);
  }

  public void add(TimedTrace timed) {
    int length = Math.min(LONGEST_CASE, timed.micros().size());
    if (length > 0 && wants(timed.caseId())) {
      boolean open = timed.trace().open() || length < timed.micros().size();
      cases.put(
          rank(timed.caseId()), timed.only(IntStream.range(0, length).boxed().toList(), open));
      events += length;
      while (events > MOST_EVENTS) {
        cutAt(cases.lastKey());
      }
    }
  }

  private void cutAt(Rank rank) {
    cutoff = rank;
    cases.tailMap(rank).values().forEach(dropped -> events -= dropped.micros().size());
    cases.tailMap(rank).clear();
  }

  /** Takes in the sample of other cases, and returns this. */
  public Sample merge(Sample other) {
    if (other.cutoff != null && (cutoff == null || other.cutoff.compareTo(cutoff) < 0)) {
      cutAt(other.cutoff);
    }
    other.cases.values().forEach(this::add);
    return this;
  }

  /** Whether it has every case that was offered. */
  public boolean isWhole() {
    return cutoff == null;
  }

  /** Its latest time but for a few, which may be wrong; the least there is if it has none. */
  public long end() {
    long[] times =
        cases.values().stream()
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
    return List.copyOf(cases.values());
  }
}
