/** The command line: arguments, exit codes and what the terminal shows. */
@NullMarked
package io.tracerepair.cli;

import org.jspecify.annotations.NullMarked;
