package io.tracerepair.format.table;

import java.io.Serializable;

/**
 * What tells a column from the others of its file.
 *
 * @param key the CSV header or the XES key
 * @param ofTrace whether it is an attribute of an XES trace
 * @param repeat how many earlier cells of the same record have this key
 */
public record Heading(String key, boolean ofTrace, int repeat) implements Serializable {
  public static final Heading CASE = new Heading("concept:name", true, 0);
  public static final Heading ACTIVITY = new Heading("concept:name", false, 0);
  public static final Heading TIME = new Heading("time:timestamp", false, 0);

  /** The column's name in pm4py's flat table. */
  public String name() {
    return (ofTrace ? "case:" : "") + (key.isEmpty() ? "unnamed" : key);
  }

  public Heading repeated() {
    return new Heading(key, ofTrace, repeat + 1);
  }
}
