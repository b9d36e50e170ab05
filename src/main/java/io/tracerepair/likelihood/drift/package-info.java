/** Whether later rows still look like those that were learnt from. */
@NullMarked
package io.tracerepair.likelihood.drift;

import org.jspecify.annotations.NullMarked;
