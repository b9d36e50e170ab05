package io.tracerepair.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A real standalone Spark cluster on loopback, made of the jars that Maven resolves for a release:
 * a master, and a worker that runs two executor JVMs for each application.
 */
final class StandaloneCluster implements AutoCloseable {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final Path JAR = Path.of("target/trace-repair.jar").toAbsolutePath();
  private static final Path JVM_OPTIONS = Path.of("conf/jvm.options").toAbsolutePath();
  private static final String SMALL_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Path home;
  private final Path work;
  private final Map<String, String> environment;
  private final List<Launched> daemons = new ArrayList<>();
  private String url;
  private Launched worker;

  StandaloneCluster(String spark, String scala, Path work) throws Exception {
    this.home = Path.of("target/spark-homes", spark).toAbsolutePath();
    this.work = work;
    this.environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            scala,
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "127.0.0.1",
            "SPARK_LOCAL_DIRS",
            work.toString());
    if (!Files.exists(home.resolve("RELEASE"))) {
      List<String> resolve =
          List.of(
              "mvn",
              "--batch-mode",
              "--file",
              "src/test/spark/pom.xml",
              "dependency:copy-dependencies",
              "-Dspark=" + spark,
              "-Dscala=" + scala,
              "-DoutputDirectory=" + home.resolve("jars"));
      Launched.start(Path.of("."), Map.of(), resolve).exits(0);
      Files.createFile(home.resolve("RELEASE"));
    }
  }

  void start() throws Exception {
    url = daemon("master.Master").awaitLine("Starting Spark master at (spark://\\S+)");
    // The third core is for a driver in cluster deploy mode.
    worker =
        daemon(
            "worker.Worker",
            "--cores",
            "3",
            "--memory",
            "4g",
            "--work-dir",
            work.resolve("worker").toString(),
            url);
    worker.awaitLine("(Successfully registered) with master");
  }

  /**
   * Starts the real SparkSubmit with the packaged jar. No task runs until both executors are up.
   */
  Launched submit(List<?> sparkArguments, Object... arguments) throws IOException {
    List<Object> command = java("SparkSubmit", "--master", url);
    Stream.of(
            "spark.ui.enabled=false",
            "spark.cores.max=2",
            "spark.executor.cores=1",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=5min",
            "spark.executor.extraJavaOptions=" + SMALL_JVM,
            // Spark 3.5 starts a driver on a worker without the flags that it needs on Java 17.
            "spark.driver.extraJavaOptions=\"@" + JVM_OPTIONS + "\"",
            "spark.standalone.submit.waitAppCompletion=true",
            "spark.sql.shuffle.partitions=8",
            "spark.sql.adaptive.coalescePartitions.enabled=false")
        .forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.addAll(sparkArguments);
    command.add(JAR);
    command.addAll(List.of(arguments));
    return Launched.start(work, environment, command);
  }

  /**
   * Runs a job in cluster deploy mode, where SparkSubmit's exit code says nothing of the driver.
   */
  void runOnWorker(List<?> sparkArguments, Object... arguments) throws Exception {
    List<?> inCluster =
        Stream.concat(Stream.of("--deploy-mode", "cluster"), sparkArguments.stream()).toList();
    try (Launched job = submit(inCluster, arguments)) {
      Path driver = work.resolve("worker").resolve(job.awaitLine("submitted as (\\S+)"));
      String printed = job.exits(0);
      assertThat(printed).as(Files.readString(driver.resolve("stderr"))).contains("is FINISHED");
    }
  }

  /** The executor JVMs of the application that is running in client mode. */
  List<ProcessHandle> executors() {
    return worker.children();
  }

  @Override
  public void close() {
    daemons.forEach(Launched::close);
  }

  private Launched daemon(String main, String... arguments) throws IOException {
    List<Object> command = java(main, "--host", "127.0.0.1", "--port", "0", "--webui-port", "0");
    command.add(1, "-Dspark.master.rest.enabled=false");
    command.addAll(List.of(arguments));
    Launched daemon = Launched.start(work, environment, command);
    daemons.add(daemon);
    return daemon;
  }

  private List<Object> java(String main, String... arguments) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                JAVA,
                "-Xmx1g",
                "@" + JVM_OPTIONS,
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy." + main));
    command.addAll(List.of(arguments));
    return command;
  }
}
