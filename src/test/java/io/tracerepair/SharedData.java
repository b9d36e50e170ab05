package io.tracerepair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The reference logs and nets, which lie beside the project and are no part of it. */
public final class SharedData {
  private static final Path ROOT = Path.of("../shared/data").toAbsolutePath().normalize();

  private SharedData() {}

  /** A file or folder of the reference data. */
  public static Path path(String name) {
    need(Files.isDirectory(ROOT), "the reference data in " + ROOT);
    return ROOT.resolve(name);
  }

  /** Skips the test where something that it needs is absent; in CI, fails it. */
  public static void need(boolean present, String what) {
    if (System.getenv("CI") != null) {
      assertThat(present).as("CI needs " + what).isTrue();
    }
    assumeTrue(present, "Skipped: this test needs " + what);
  }
}
