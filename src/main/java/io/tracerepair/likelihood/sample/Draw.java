package io.tracerepair.likelihood.sample;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The cases whose ids hash lowest, up to a number of events. It is the same however a log is cut
 * into parts and in whatever order those are merged.
 */
public final class Draw<T extends Serializable> implements Serializable {
  private static final int MOST_EVENTS = 100_000;

  /** A part of a log keeps its even share of the events, and so many standard deviations more. */
  private static final int MARGIN = 8;

  private record Rank(long hash, String caseId) implements Comparable<Rank>, Serializable {
    Rank(String caseId) {
      this(TimedTrace.hash(caseId, -1), caseId);
    }

    @Override
    public int compareTo(Rank other) {
      return hash != other.hash ? Long.compare(hash, other.hash) : caseId.compareTo(other.caseId);
    }
  }

  private record Drawn<T>(T content, int events) implements Serializable {}

  private final TreeMap<Rank, Drawn<T>> cases = new TreeMap<>();
  private final int parts;
  private long events;
  private int longest;

  /** The lowest rank that did not fit. Nothing from there on may come in, even if it is short. */
  private @Nullable Rank cutoff;

  private boolean isShort;

  /** For one of so many parts, among which the cases are spread evenly. */
  public Draw(int parts) {
    this.parts = parts;
  }

  /** False if the case cannot be in it, so that it need not be read. */
  public boolean wants(String caseId) {
    return cutoff == null || new Rank(caseId).compareTo(cutoff) < 0;
  }

  public void add(String caseId, T content, int length) {
    add(new Rank(caseId), new Drawn<>(content, length));
  }

  private void add(Rank rank, Drawn<T> drawn) {
    if (drawn.events > 0 && (cutoff == null || rank.compareTo(cutoff) < 0)) {
      cases.put(rank, drawn);
      events += drawn.events;
      longest = Math.max(longest, drawn.events);
      double share = (double) MOST_EVENTS / parts;
      double most = Math.min(MOST_EVENTS, share + MARGIN * (Math.sqrt(share * longest) + longest));
      while ((double) events > most) {
        cutAt(cases.lastKey(), most < MOST_EVENTS);
      }
    }
  }

  private void cutAt(Rank rank, boolean early) {
    cutoff = rank;
    isShort = early;
    while (!cases.isEmpty() && cases.lastKey().compareTo(rank) >= 0) {
      events -= cases.pollLastEntry().getValue().events;
    }
  }

  /** Takes in the draw of other cases. */
  public void merge(Draw<T> other) {
    if (other.cutoff != null && (cutoff == null || other.cutoff.compareTo(cutoff) < 0)) {
      cutAt(other.cutoff, other.isShort);
    }
    other.cases.forEach(this::add);
  }

  /** Whether it has every case that was offered. */
  public boolean isWhole() {
    return cutoff == null;
  }

  /** Whether a part had more than its share, so that it must be drawn again as if from one part. */
  public boolean isShort() {
    return isShort;
  }

  /** In an order that looks random, so that any prefix is a sample too. */
  public List<T> cases() {
    return cases.values().stream().map(Drawn::content).toList();
  }
}
