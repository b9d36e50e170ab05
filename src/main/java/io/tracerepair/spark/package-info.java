/**
 * The Spark job: cases go to executors, each is solved once, and the tables come out. Only Spark's
 * public Java API is used, so that one jar runs on Spark 3.5 and 4.
 */
@NullMarked
package io.tracerepair.spark;

import org.jspecify.annotations.NullMarked;
