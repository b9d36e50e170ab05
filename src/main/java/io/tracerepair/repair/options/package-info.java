/**
 * The one options type that serves the command line, job files and the library. Each option is
 * declared once, in the class of its group, with its help text, default and parser.
 */
@NullMarked
package io.tracerepair.repair.options;

import org.jspecify.annotations.NullMarked;
