package io.tracerepair.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.Output;
import io.tracerepair.cli.Run;
import io.tracerepair.testing.Orders;
import io.tracerepair.testing.Shop;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;

class Spark3IT extends OnACluster {
  /** Spark's line for the second of the eight tasks that repair. */
  private static final String UNDER_WAY = "Finished task .* (\\(2/8\\))";

  Spark3IT() {
    super("3.5.10");
  }

  @Test
  void aKilledDriverLeavesTheOldOutputAndAKilledExecutorChangesNoRowAndNoCount() throws Exception {
    Path log = manyLoans(temp, 500);
    Output output = locally("killed", "--log", SAMPLE);
    Object[] overwrite = {
      "repair",
      "--model",
      MODEL,
      "--log",
      log,
      "--output",
      output.folder(),
      "--alternatives=2",
      "--mode=overwrite",
      "--fail-above=invalid=0"
    };

    try (Launched job = cluster.submit(List.of("--master", "local"), overwrite)) {
      job.awaitLine(UNDER_WAY);
      job.kill();
    }
    assertThat(output.folder().toFile().list()).anyMatch(name -> name.startsWith("_trace-repair-"));
    output.assertSameAs(locally("old", "--log", SAMPLE));

    try (Launched job = cluster.submit(List.of(), overwrite)) {
      job.awaitLine(UNDER_WAY);
      assertThat(cluster.executors()).hasSize(2).first().matches(ProcessHandle::destroyForcibly);
      // Each was given a task. The killed one may not have finished any.
      assertThat(job.exits(3))
          .contains(
              "executor 0, partition",
              "executor 1, partition",
              "ExecutorLostFailure",
              "Quality gate invalid=0 tripped");
    }
    output.assertSameAs(locally("local", "--log", log, "--alternatives", 2));
    assertThat(output.folder().toFile().list())
        .noneMatch(name -> name.startsWith("_trace-repair-"));
  }

  /** The log is larger than the sample, so it gets every pass. */
  @Test
  void withoutAModelNoStageGivesTheDriverEvents() throws Exception {
    Orders many =
        Shop.USUAL
            .between(0, 40)
            .spoilt(
                (row, random) ->
                    IntStream.range(0, 20)
                        .mapToObj(
                            copy ->
                                new Orders.Row(
                                    row.order() + "-" + copy,
                                    row.activity(),
                                    row.time(),
                                    row.user()))
                        .toList());
    Path log = Shop.lossy(0.05, many).write(temp, false);
    Path folder = temp.resolve("alone");

    // Spark fails a stage whose tasks send the driver more than this in all.
    try (Launched job =
        cluster.submit(
            List.of("--conf", "spark.driver.maxResultSize=1m"),
            "repair",
            "--log",
            log,
            "--output",
            folder)) {
      assertThat(job.exits(0))
          .contains("executor 0, partition", "executor 1, partition", "[lost:Pick goods]");
    }

    assertThat(Files.size(log)).isGreaterThan(6 << 20);
    Output local = new Output(temp.resolve("alone-locally"));
    Run.of("repair", "--log", log, "--output", local.folder());
    new Output(folder).assertSameAs(local);
  }

  @Test
  void inClusterModeWithJobFileModelLogAndOutputOnHdfs() throws Exception {
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build()) {
      FileSystem files = hdfs.getFileSystem();
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      Path job =
          Files.writeString(
              temp.resolve("job.yaml"),
              "{model: /loan.yaml, log: /loan.xes, output: /out, mode: overwrite}");
      for (Path file : List.of(job, MODEL, SAMPLE)) {
        files.copyFromLocalFile(hadoop(file), hadoop("/" + file.getFileName()));
      }
      Run earlier =
          Run.of(
              "repair",
              "--model",
              root + "/loan.yaml",
              "--log",
              "sample-logs/loan.csv",
              "--output",
              root + "/out",
              "--alternatives",
              1);
      assertThat(earlier.exit()).as(earlier.err()).isZero();

      cluster.runOnWorker(
          List.of("--conf", "spark.hadoop.fs.defaultFS=" + root, "--conf", "spark.cores.max=1"),
          "repair",
          "--config",
          root + "/job.yaml");
      files.copyToLocalFile(false, hadoop("/out"), hadoop(temp.resolve("from-hdfs")), true);
    }
    new Output(temp.resolve("from-hdfs")).assertSameAs(locally("sample", "--log", SAMPLE));
  }

  private static org.apache.hadoop.fs.Path hadoop(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }
}
