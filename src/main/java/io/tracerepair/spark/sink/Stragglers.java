package io.tracerepair.spark.sink;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * The tasks that a failed job leaves running. Spark reports the failure before it has stopped them,
 * and one that began a file after the clean-up would bring the work folder back.
 */
final class Stragglers extends SparkListener implements AutoCloseable {
  /** Others may be using the same Spark, and their tasks are not told apart. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final SparkContext context;
  private final Set<Long> running = new HashSet<>();
  private int jobs;
  private boolean heard;

  private Stragglers(SparkContext context) {
    this.context = context;
  }

  static Stragglers of(SparkContext context) {
    Stragglers stragglers = new Stragglers(context);
    context.addSparkListener(stragglers);
    return stragglers;
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    heard = true;
    jobs++;
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    jobs = Math.max(0, jobs - 1);
    notifyAll();
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    running.add(event.taskInfo().taskId());
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    running.remove(event.taskInfo().taskId());
    notifyAll();
  }

  /** After a job has failed. A listener hears of things in order, but late. */
  synchronized void await() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      while ((!heard || jobs > 0 || !running.isEmpty())
          && !context.isStopped()
          && System.nanoTime() - deadline < 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    context.removeSparkListener(this);
  }
}
