package io.tracerepair.spark.output;

import org.apache.hadoop.fs.Path;

/** What a result consists of. Nothing else in an output folder is ever moved or deleted. */
public enum Part {
  EVENTS("events"),
  CASES("cases"),
  ALTERNATIVES("alternatives"),
  PROBLEMS("problems"),
  XES("log.xes"),
  SUMMARY("summary.json"),
  REPORT("report.html"),
  /** Stays last: parts are published in this order. */
  SUCCESS("_SUCCESS");

  private final String fileName;

  Part(String fileName) {
    this.fileName = fileName;
  }

  public Path in(Path folder) {
    return new Path(folder, fileName);
  }
}
