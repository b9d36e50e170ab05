package io.tracerepair.planning.process;

import io.tracerepair.repair.Reason;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program in a private temporary folder, without a shell and without input. However
 * the run ends, and also when the JVM shuts down, the program and its children are killed and the
 * folder is removed.
 */
final class ChildProcess {
  /** The most that a program may print. A plan takes a few kilobytes. */
  static final int MOST_OUTPUT_BYTES = 16 << 20;

  private static final int POLL_MILLIS = 20;
  private static final int KILL_SECONDS = 5;
  private static final int QUOTED_CHARACTERS = 2000;

  /** How a run ended. */
  record Exit(String program, int code, String stdout, String stderr) {
    /** The error for a run that gave no answer, with what the program had to say. */
    PlannerException failure(String what) {
      String said = (stderr.isBlank() ? stdout : stderr).strip();
      return new PlannerException(
          "the planner %s %s (exit code %s)%s"
              .formatted(
                  program,
                  what,
                  code,
                  said.isEmpty()
                      ? ""
                      : ": " + said.substring(0, Math.min(said.length(), QUOTED_CHARACTERS))),
          null);
    }
  }

  private final Path folder;
  private volatile @Nullable Process process;

  private ChildProcess(Path folder) {
    this.folder = folder;
  }

  /** Writes the files, by name, into the program's working folder and runs it to its end. */
  static Exit run(List<String> command, Map<String, String> files, Deadline deadline) {
    deadline.check();
    try {
      ChildProcess child = new ChildProcess(Files.createTempDirectory("trace-repair-plan-"));
      Thread hook = new Thread(child::dispose);
      try {
        Runtime.getRuntime().addShutdownHook(hook);
        return child.execute(command, files, deadline);
      } finally {
        child.dispose();
        // While the JVM shuts down this throws, and the task is lost anyway.
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IOException e) {
      throw new PlannerException(
          "the planner " + command.get(0) + " could not be run: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("planning was cancelled");
    }
  }

  private Exit execute(List<String> command, Map<String, String> files, Deadline deadline)
      throws IOException, InterruptedException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    File stdout = folder.resolve("stdout").toFile();
    File stderr = folder.resolve("stderr").toFile();
    Process started =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(stdout)
            .redirectError(stderr)
            .start();
    process = started;
    started.getOutputStream().close();
    for (boolean ended = false; !ended; ) {
      deadline.check();
      ended = started.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (stdout.length() + stderr.length() > MOST_OUTPUT_BYTES) {
        throw new LimitException(
            Reason.Code.PLANNER_LIMIT,
            "The planner printed more than " + (MOST_OUTPUT_BYTES >> 20) + " MB and was stopped");
      }
    }
    return new Exit(command.get(0), started.exitValue(), read(stdout), read(stderr));
  }

  private static String read(File file) throws IOException {
    return new String(Files.readAllBytes(file.toPath()), StandardCharsets.UTF_8);
  }

  private synchronized void dispose() {
    Process running = process;
    if (running != null && running.isAlive()) {
      List<ProcessHandle> descendants = running.descendants().toList();
      running.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      // Unlike waitFor, this also waits on a thread that was interrupted.
      running.onExit().completeOnTimeout(running, KILL_SECONDS, TimeUnit.SECONDS).join();
    }
    remove(folder.toFile());
  }

  /** A file that cannot be removed is not worth failing a case for. Links are not followed. */
  private static void remove(File file) {
    File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File entry : inside == null ? new File[0] : inside) {
      remove(entry);
    }
    file.delete();
  }
}
