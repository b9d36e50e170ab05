/** Gets a planner's binary to the executors, and makes sure before a job starts that it runs. */
@NullMarked
package io.tracerepair.spark.planner;

import org.jspecify.annotations.NullMarked;
