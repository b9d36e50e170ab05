package io.tracerepair.spark;

import java.util.List;
import org.apache.spark.sql.Row;

/**
 * The rows that one case adds to each of the {@link Schemas}.
 *
 * @param cases its one row; none for records that belong to no case
 */
record RepairedCase(
    List<Row> events, List<Row> cases, List<Row> alternatives, List<Row> problems) {}
