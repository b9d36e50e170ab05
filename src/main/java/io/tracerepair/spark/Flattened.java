package io.tracerepair.spark;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** The lists that a function makes of each element, end to end; one list is held at a time. */
final class Flattened<A, B> implements Iterator<B> {
  private final Iterator<A> source;
  private final Function<A, List<B>> expand;
  private final Runnable atEnd;
  private List<B> current = List.of();
  private int next;
  private boolean ended;

  /** {@code atEnd} runs once, when the last element has been taken. */
  Flattened(Iterator<A> source, Function<A, List<B>> expand, Runnable atEnd) {
    this.source = source;
    this.expand = expand;
    this.atEnd = atEnd;
  }

  @Override
  public boolean hasNext() {
    while (next == current.size() && !ended) {
      if (source.hasNext()) {
        current = expand.apply(source.next());
        next = 0;
      } else {
        ended = true;
        atEnd.run();
      }
    }
    return next < current.size();
  }

  @Override
  public B next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return current.get(next++);
  }
}
