package io.tracerepair.spark.sink;

import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.spark.source.FileFailures;
import io.tracerepair.spark.source.HadoopFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * A file that an option names, on any of Hadoop's file systems. It replaces only one of its own
 * kind, so that a slip costs no log or model.
 */
public final class SingleFile {
  private static final int START = 100;

  private final FileSystem files;
  private final Path path;

  public static SingleFile report(String name, SparkSession spark) {
    return new SingleFile(
        name,
        spark,
        "--report",
        "HTML page",
        start -> start.toLowerCase(Locale.ROOT).startsWith("<!doctype html"));
  }

  public static SingleFile learnt(String name, SparkSession spark) {
    return new SingleFile(name, spark, "--output", "learnt file", LearntFile::begins);
  }

  private SingleFile(
      String name, SparkSession spark, String flag, String kind, Predicate<String> begins) {
    try {
      path = new Path(name);
      files = OutputFolder.fileSystem(path, HadoopFiles.settings(spark));
      if (files.exists(path) && !isEmptyOr(begins)) {
        throw BadInputException.in(name, "exists and is no " + kind + "; choose another " + flag);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw FileFailures.of(flag + " cannot be '" + name + "'", e);
    }
  }

  public void write(String text) throws IOException {
    write(path, text);
  }

  /** For a file that another job may be reading: that never gets a part of it. */
  public void swap(String text) throws IOException {
    Path whole = new Path(path.getParent(), "_trace-repair-" + UUID.randomUUID());
    try {
      write(whole, text);
      // HDFS and S3 do not rename over a file.
      if (!files.rename(whole, path) && !(files.delete(path, false) && files.rename(whole, path))) {
        throw new IOException("cannot rename " + whole + " to " + path);
      }
    } finally {
      files.delete(whole, false);
    }
  }

  private void write(Path to, String text) throws IOException {
    try (OutputStream out = files.create(to, true)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private boolean isEmptyOr(Predicate<String> begins) throws IOException {
    if (files.getFileStatus(path).isDirectory()) {
      return false;
    }
    try (InputStream in = files.open(path)) {
      String start = new String(in.readNBytes(START), StandardCharsets.UTF_8);
      return start.isEmpty() || begins.test(start);
    }
  }
}
