package io.tracerepair.spark;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.log.EventLog;
import io.tracerepair.spark.log.LogLayout;
import java.io.Serializable;

/** All that a task needs to repair its cases. */
record RepairPlan(
    DawNet net, Options options, LogLayout layout, Repairers repairers, InsertedTimes times)
    implements Serializable {

  static RepairPlan of(DawNet net, Options options, EventLog log, Repairers repairers) {
    return new RepairPlan(net, options, log.layout(), repairers, InsertedTimes.EVENLY);
  }
}
