package io.tracerepair.spark;

import io.tracerepair.spark.log.Problem;
import io.tracerepair.spark.output.Part;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** The tables beside that of the events. */
enum SideTable {
  CASES,
  ALTERNATIVES,
  PROBLEMS;

  static final List<SideTable> ALL = List.of(values());

  List<Row> rowsOf(RepairedCase repaired) {
    return switch (this) {
      case CASES -> repaired.cases();
      case ALTERNATIVES -> repaired.alternatives();
      case PROBLEMS -> repaired.problems();
    };
  }

  StructType schema() {
    return switch (this) {
      case CASES -> Tables.CASES;
      case ALTERNATIVES -> Tables.ALTERNATIVES;
      case PROBLEMS -> Problem.SCHEMA;
    };
  }

  Part part() {
    return switch (this) {
      case CASES -> Part.CASES;
      case ALTERNATIVES -> Part.ALTERNATIVES;
      case PROBLEMS -> Part.PROBLEMS;
    };
  }
}
