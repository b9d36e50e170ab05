/** Turns the bytes of a small text file, such as a model or a job file, into characters. */
@NullMarked
package io.tracerepair.format.text;

import org.jspecify.annotations.NullMarked;
