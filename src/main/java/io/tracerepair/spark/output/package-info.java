/** The output folder: who may write it, how a new result replaces the old, and its small tables. */
@NullMarked
package io.tracerepair.spark.output;

import org.jspecify.annotations.NullMarked;
