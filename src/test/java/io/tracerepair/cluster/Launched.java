package io.tracerepair.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A process that a test started, with all that it prints in a file. Closing it kills its tree. */
final class Launched implements AutoCloseable {
  private static final Duration LIMIT = Duration.ofMinutes(10);

  private final Process process;
  private final Path log;

  private Launched(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  static Launched start(Path folder, Map<String, String> environment, List<?> command)
      throws IOException {
    Path log =
        Files.createTempFile(Files.createDirectories(Path.of("target/process-logs")), "", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // No test leaves an archive of classes in the home folder, or a process that makes one.
    builder.environment().put("TRACE_REPAIR_CACHE", "none");
    builder.environment().putAll(environment);
    return new Launched(builder.start(), log);
  }

  /** Waits for the end, requires an exit code, and gives what was printed. */
  String exits(int code) throws IOException, InterruptedException {
    try (Launched self = this) {
      assertThat(process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS))
          .as("%s ends", self.log)
          .isTrue();
      assertThat(process.exitValue()).as("the exit code after%n%s", tail()).isEqualTo(code);
      return printed();
    }
  }

  /** Waits for something that this process is to bring about. */
  void await(String what, Callable<Boolean> happened) throws Exception {
    Instant deadline = Instant.now().plus(LIMIT);
    while (!happened.call()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        throw new AssertionError("Waited in vain for " + what + " after\n" + tail());
      }
      Thread.sleep(50);
    }
  }

  /** Waits for a line that matches, and gives the first group of the match. */
  String awaitLine(String regex) throws Exception {
    Pattern pattern = Pattern.compile(regex);
    await(regex, () -> pattern.matcher(printed()).find());
    return pattern.matcher(printed()).results().findFirst().orElseThrow().group(1);
  }

  /** Writes a line to its standard input. */
  synchronized void send(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  List<ProcessHandle> children() {
    return process.children().toList();
  }

  /** As {@code kill -9} does: no shutdown hook runs. */
  void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    kill();
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
  }

  private String tail() throws IOException {
    String printed = printed();
    return printed.substring(Math.max(0, printed.length() - 6000)) + "\n(all of it: " + log + ")";
  }
}
