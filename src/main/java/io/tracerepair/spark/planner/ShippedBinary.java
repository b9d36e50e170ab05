package io.tracerepair.spark.planner;

import io.tracerepair.repair.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The file that {@code --planner} names, as a broadcast. {@code addFile} would refuse a second file
 * of the same name, and where it puts files differs between Spark 3 and 4.
 *
 * @param original its absolute path on the driver's disk, if that is where it came from
 * @param key is the same for the same bytes
 */
record ShippedBinary(String name, @Nullable String original, String key, Broadcast<byte[]> bytes)
    implements Serializable {
  private static final int MOST_BYTES = 256 << 20;

  /** Reads the file from the driver's disk, or else from one of Hadoop's file systems. */
  static ShippedBinary of(JavaSparkContext context, String name) {
    File local = new File(name);
    String flag = "--planner " + name;
    if (local.isDirectory()) {
      throw BadInputException.in(flag, "is a folder, but the planner's binary is expected");
    }
    byte[] bytes;
    try (InputStream in =
        local.exists() ? Files.newInputStream(local.toPath()) : openRemote(context, name)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (FileNotFoundException e) {
      throw new BadInputException(flag + ": there is no such file", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(flag + ": cannot be read: " + e.getMessage(), e);
    }
    if (bytes.length > MOST_BYTES) {
      throw BadInputException.in(flag, "is larger than " + (MOST_BYTES >> 20) + " MB");
    }
    return new ShippedBinary(
        name,
        local.exists() ? local.getAbsolutePath() : null,
        UUID.nameUUIDFromBytes(bytes).toString(),
        context.broadcast(bytes));
  }

  /**
   * The binary on this machine. Where the same file lies at the same path, that one is used, for it
   * may find its libraries relative to itself.
   */
  Path here() {
    return original != null && isSame(Path.of(original))
        ? Path.of(original)
        : UnpackedBinaries.once(key, () -> new ByteArrayInputStream(bytes.value()));
  }

  private boolean isSame(Path file) {
    try {
      return Files.isExecutable(file)
          && Files.size(file) == bytes.value().length
          && Arrays.equals(Files.readAllBytes(file), bytes.value());
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static InputStream openRemote(JavaSparkContext context, String name) throws IOException {
    var path = new org.apache.hadoop.fs.Path(name);
    return path.getFileSystem(context.hadoopConfiguration()).open(path);
  }
}
