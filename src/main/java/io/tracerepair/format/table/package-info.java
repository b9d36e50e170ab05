/**
 * Text as records and cells: encodings, CSV, the usual names of columns, and times and numbers as
 * people write them. What one value leaves open, such as whether the day comes first, is gathered
 * in a profile of its column and settled by the whole log.
 */
@NullMarked
package io.tracerepair.format.table;

import org.jspecify.annotations.NullMarked;
