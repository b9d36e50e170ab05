package io.tracerepair.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.Output;
import io.tracerepair.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistributionIT {
  private static final Map<String, String> EMBEDDED = Map.of("TRACE_REPAIR_SPARK", "embedded");

  /**
   * What Spark's own script does, which Maven does not have: run the command that its launcher
   * builds.
   */
  private static final String SPARK_SUBMIT =
      """
      #!/usr/bin/env bash
      java -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
        org.apache.spark.deploy.SparkSubmit "$@" | tail -n +2 >"$SPARK_HOME/command"
      mapfile -d '' command <"$SPARK_HOME/command"
      exec "${command[@]}"
      """;

  @TempDir Path temp;

  @Test
  void theArchiveRunsTheSampleWithNoCheckout() throws Exception {
    Path archive;
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      archive =
          built
              .filter(file -> file.toString().endsWith("-bin.zip"))
              .findFirst()
              .orElseThrow()
              .toAbsolutePath();
    }
    Path folder = Files.createDirectory(temp.resolve("some where"));
    Path home = folder.resolve(archive.getFileName().toString().replace("-bin.zip", ""));
    Launched.start(folder, Map.of(), List.of("unzip", "-q", archive)).exits(0);

    String printed =
        Launched.start(
                home,
                EMBEDDED,
                List.of(
                    "scripts/trace-repair",
                    "repair",
                    "--config",
                    "conf/job.yaml",
                    "--output",
                    temp.resolve("out")))
            .exits(0);
    assertRepaired(printed);
    assertThat(home.resolve("licenses/THIRD-PARTY.txt")).exists();
  }

  @Test
  void theScriptGoesThroughTheUsersSparkSubmit() throws Exception {
    Path home = temp.resolve("spark home");
    Path submit = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
    Path jars =
        Files.createSymbolicLink(home.resolve("jars"), Path.of("target/spark").toAbsolutePath());
    Files.createFile(home.resolve("RELEASE"));
    Files.writeString(submit, SPARK_SUBMIT);
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            "2.12",
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "TRACE_REPAIR_SPARK",
            "",
            "TRACE_REPAIR_HEAP",
            "700m",
            "TRACE_REPAIR_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1");

    List<?> repair =
        List.of(
            "scripts/trace-repair",
            "repair",
            "--config",
            "conf/job.yaml",
            "--output",
            temp.resolve("out"));
    assertRepaired(Launched.start(Path.of("."), environment, repair).exits(0));
    assertThat(home.resolve("command")).content().contains("-Xmx700m", "SparkSubmit");
    Files.delete(jars);
  }

  @Test
  void aFreshCloneInAPathWithSpacesBuildsOnceAndRunsFromAnyFolder() throws Exception {
    SharedData.need(Files.exists(Path.of(".git")), "a git checkout");
    Path clone = temp.resolve("a fresh clone");
    Launched.start(Path.of("."), Map.of(), List.of("git", "clone", "--quiet", ".", clone)).exits(0);
    Path link =
        Files.createSymbolicLink(
            temp.resolve("trace-repair"), Path.of("a fresh clone/scripts/trace-repair"));

    List<?> repair =
        List.of(
            link,
            "repair",
            "--model",
            clone.resolve("sample-logs/loan.pnml"),
            "--log",
            clone.resolve("sample-logs/loan.xes"),
            "--output",
            "out");
    String printed = Launched.start(temp, EMBEDDED, repair).exits(0);
    assertThat(printed).startsWith("Building");
    assertRepaired(printed);
    assertThat(Launched.start(temp, EMBEDDED, List.of(link, "repair")).exits(2))
        .isEqualTo("error: --log PATH is required\n");
  }

  /** A job's archive takes long to make, so this JVM only loads the class that marks a job. */
  @Test
  void classesAreArchivedAfterARunAndAgainForAChangedJar() throws Exception {
    Path jar = Files.copy(Path.of("target/trace-repair.jar"), temp.resolve("own.jar"));
    Path cache = temp.resolve("class cache");
    Path loaded = temp.resolve("loaded");
    String task = "org.apache.spark.scheduler.ResultTask";
    Map<String, String> environment = Map.of("TRACE_REPAIR_CACHE", cache.toString());
    List<?> run =
        List.of(
            Path.of("scripts/archived-java").toAbsolutePath(),
            "java",
            jar + ":" + Path.of("target/spark/*").toAbsolutePath(),
            "-Xlog:class+load:file=" + loaded + "::filecount=0",
            task);
    List<?> wait = List.of("flock", cache, "true");

    Launched beside = Launched.start(temp, environment, run);
    String plain = Launched.start(temp, environment, run).exits(1);
    assertThat(beside.exits(1)).isEqualTo(plain).startsWith("Error: Main method not found");
    Launched.start(temp, Map.of(), wait).exits(0);
    Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000));

    for (String source : List.of("file:", "shared objects file")) {
      assertThat(Launched.start(temp, environment, run).exits(1)).isEqualTo(plain);
      assertThat(loaded).content().contains(task + " source: " + source);
      Launched.start(temp, Map.of(), wait).exits(0);
    }
    assertThat(cache).isDirectoryContaining("glob:**.jsa").isDirectoryNotContaining("glob:**.part");
  }

  private void assertRepaired(String printed) {
    assertThat(printed).contains("10 cases").doesNotContain("INFO", "WARN");
    assertThat(
            new Output(temp.resolve("out"))
                .query("select inserted from cases where case_id <= 'D' order by case_id"))
        .containsExactly("5", "6", "6", "null");
  }
}
