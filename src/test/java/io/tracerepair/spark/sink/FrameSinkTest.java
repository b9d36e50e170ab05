package io.tracerepair.spark.sink;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.Background;
import io.tracerepair.spark.JobProgress;
import io.tracerepair.spark.RepairJob;
import io.tracerepair.spark.TestSpark;
import io.tracerepair.spark.source.DriverFiles;
import io.tracerepair.spark.source.EventLog;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;

class FrameSinkTest {
  @Test
  void eachCaseIsSolvedOnceForAllTheTables() {
    SparkSession spark = TestSpark.session();
    Options options = Options.NONE.with("log", "sample-logs/loan.csv").with("alternatives", "1");
    DawNet net = DriverFiles.of(spark).model("sample-logs/loan.yaml", options);
    LongAccumulator solved = spark.sparkContext().longAccumulator();
    RepairJob job =
        new RepairJob(
            spark,
            options,
            net,
            () -> EventLog.read(spark, options, net),
            new Background(null, null, false),
            new JobProgress());
    JavaRDD<RepairedCase> counted =
        job.cases()
            .map(
                repaired -> {
                  solved.add(1);
                  return repaired;
                });

    try (FrameSink tables = new FrameSink(spark, job.layout(), counted)) {
      assertThat(tables.table(OutputTable.EVENTS).takeAsList(1)).hasSize(1);
      assertThat(tables.table(OutputTable.CASES).count()).isEqualTo(10);
      assertThat(tables.table(OutputTable.ALTERNATIVES).count()).isEqualTo(8);
      assertThat(tables.table(OutputTable.PROBLEMS).count()).isZero();
      assertThat(job.summaryOf(tables::fill).cases()).isEqualTo(10);
    }
    assertThat(solved.sum()).isEqualTo(10);
  }
}
