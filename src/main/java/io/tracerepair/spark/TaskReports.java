package io.tracerepair.spark;

import io.tracerepair.report.Tally;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.spark.util.AccumulatorV2;

/**
 * Brings each task's tally and the names of its side files to the driver. Spark merges only
 * attempts that succeeded, and a partition that reports twice is counted once, so the counts are
 * exact under retries and speculation.
 *
 * <p>Heartbeats serialise a task's copy from another thread, so the map is a concurrent one and a
 * report does not change once it is added.
 */
final class TaskReports extends AccumulatorV2<TaskReports.Report, Collection<TaskReports.Report>> {
  private final Map<Integer, Report> byPartition = new ConcurrentSkipListMap<>();

  record Report(int partition, Tally tally, Map<Table, String> files) implements Serializable {}

  @Override
  public boolean isZero() {
    return byPartition.isEmpty();
  }

  @Override
  public TaskReports copy() {
    TaskReports copy = new TaskReports();
    copy.merge(this);
    return copy;
  }

  @Override
  public void reset() {
    byPartition.clear();
  }

  @Override
  public void add(Report report) {
    byPartition.putIfAbsent(report.partition(), report);
  }

  @Override
  public void merge(AccumulatorV2<Report, Collection<Report>> other) {
    other.value().forEach(this::add);
  }

  /** In the order of the partitions. */
  @Override
  public Collection<Report> value() {
    return Collections.unmodifiableCollection(byPartition.values());
  }
}
