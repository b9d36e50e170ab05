/**
 * Logs into cases. CSV and XES are parsed once: their records are shuffled as text while a census
 * of the columns is taken, and typed after the shuffle. Parquet, tables and DataFrames are shuffled
 * by Spark as they are. No event passes through the driver.
 */
@NullMarked
package io.tracerepair.spark.log;

import org.jspecify.annotations.NullMarked;
