package io.tracerepair.spark;

import io.tracerepair.log.LoggedCase;
import io.tracerepair.report.text.ProgressText;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * How far a job is, for another thread of the driver to show. It costs nothing unless a line was
 * asked for before a pass over the cases began. Then one wave of tasks counts cases first: all
 * those of a small log, and of a large one a sample, which is fair because cases are partitioned by
 * hash.
 */
public final class JobProgress implements AutoCloseable {
  private final long began = System.nanoTime();
  private volatile boolean watched;
  private volatile @Nullable Pass pass;

  /**
   * A pass over some cases.
   *
   * @param stage what it is for; empty for the repair
   */
  private record Pass(
      String stage,
      JavaRDD<LoggedCase> cases,
      LiveCount done,
      long total,
      boolean exact,
      long began) {}

  /** Such as {@code 1,200 of 4,580 cases, 40 s left}. */
  public String line() {
    watched = true;
    Pass now = pass;
    if (now == null) {
      return ProgressText.reading(Duration.ofNanos(System.nanoTime() - began));
    }
    String cases =
        ProgressText.solving(
            now.done.value(), now.total, now.exact, Duration.ofNanos(now.done.asOf() - now.began));
    return now.stage.isEmpty()
        ? cases
        : ProgressText.preparing(now.stage, cases, Duration.ofNanos(System.nanoTime() - began));
  }

  /** The same cases, each of which counts as done when its task asks for the next. */
  JavaRDD<LoggedCase> following(JavaRDD<LoggedCase> cases, String stage) {
    if (!watched) {
      return cases;
    }
    close();
    SparkContext context = cases.context();
    int partitions = cases.getNumPartitions();
    int wave = Math.min(partitions, context.defaultParallelism());
    Pass last = pass;
    long total =
        (last != null && last.cases.id() == cases.id())
            ? last.total
            : counted(cases, wave) * partitions / Math.max(1, wave);
    LiveCount done = LiveCount.on(context);
    pass = new Pass(stage, cases, done, total, wave == partitions, System.nanoTime());
    LongAccumulator counter = done.counter();
    return cases.mapPartitions(own -> new CountedCases(own, counter));
  }

  /** Stops listening to Spark. */
  @Override
  public void close() {
    Pass now = pass;
    if (now != null) {
      now.done.close();
    }
  }

  private static long counted(JavaRDD<LoggedCase> cases, int partitions) {
    return Stream.of(
            cases
                .mapPartitions(JobProgress::count)
                .collectPartitions(IntStream.range(0, partitions).toArray()))
        .mapToLong(count -> count.get(0))
        .sum();
  }

  private static Iterator<Long> count(Iterator<LoggedCase> cases) {
    long count = 0;
    while (cases.hasNext()) {
      count += cases.next().isCase() ? 1 : 0;
    }
    return List.of(count).iterator();
  }

  private static final class CountedCases implements Iterator<LoggedCase> {
    private final Iterator<LoggedCase> cases;
    private final LongAccumulator done;
    private boolean solving;

    CountedCases(Iterator<LoggedCase> cases, LongAccumulator done) {
      this.cases = cases;
      this.done = done;
    }

    @Override
    public boolean hasNext() {
      if (solving) {
        done.add(1);
        solving = false;
      }
      return cases.hasNext();
    }

    @Override
    public LoggedCase next() {
      LoggedCase next = cases.next();
      solving = next.isCase();
      return next;
    }
  }
}
