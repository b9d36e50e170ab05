package io.tracerepair.spark.source;

import io.tracerepair.repair.BadInputException;
import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.spark.sql.AnalysisException;

/** Turns what Spark throws for a fault in the user's input into a {@link BadInputException}. */
public final class SparkFailures {
  private SparkFailures() {}

  /** Spark throws checked exceptions that it does not declare; others pass through unchanged. */
  public static <T> T explained(String source, Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof BadInputException bad) {
          throw bad;
        }

        if (cause.getCause() instanceof ParquetDecodingException damage) {
          throw new BadInputException(
              source
                  + ": the Parquet data is damaged: "
                  + firstLine(damage)
                  + " ("
                  + firstLine(cause)
                  + ")",
              e);
        }
      }
      if (AnalysisException.class.isInstance(e)) {
        throw new BadInputException(source + ": " + firstLine(e), e);
      }
      throw e;
    }
  }

  /** For work that fails because of its input, such as opening a source, unless its store fails. */
  static <T> T blamed(String source, Supplier<T> work) {
    try {
      return explained(source, work);
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException io && mayPass(io)) {
          throw FileFailures.of(source, io);
        }
      }
      Throwable telling = e;
      while (telling.getCause() != null && firstLine(telling).startsWith("Job aborted")) {
        telling = telling.getCause();
      }
      throw new BadInputException(source + ": " + firstLine(telling), e);
    }
  }

  /**
   * Parsers throw these too, for an end that comes too early or by way of wrapping another fault.
   */
  static boolean mayPass(IOException e) {
    boolean ofParser =
        e instanceof EOFException
            || e instanceof ChecksumException
            || e instanceof CharConversionException
            || e instanceof ZipException
            || e.getCause() != null
            || e.getClass().getName().matches(".*\\.(orc|avro|jackson|parquet)\\..*")
            || firstLine(e)
                .matches(
                    "(?i).*(not an? \\w+ (data )?file|can ?not read|could not read footer|malformed|corrupt).*");
    return !ofParser && !FileFailures.isUsersFault(e);
  }

  private static String firstLine(Throwable e) {
    return String.valueOf(e.getMessage())
        .lines()
        .filter(line -> !line.isBlank())
        .findFirst()
        .orElse("");
  }
}
