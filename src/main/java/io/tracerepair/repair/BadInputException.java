package io.tracerepair.repair;

/** A fault in what the user gave. The message is complete: it names the file, place and cause. */
public final class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A fault in a file as a whole. */
  public static BadInputException in(String file, String problem) {
    return new BadInputException(file + ": " + problem);
  }

  /** A fault on a line, counted from 1. */
  public static BadInputException at(String file, long line, String problem) {
    return in(file + ", line " + line, problem);
  }

  /** A fault at a line and column, both counted from 1. */
  public static BadInputException at(String file, long line, int column, String problem) {
    return in(file + ", line " + line + ", column " + column, problem);
  }
}
