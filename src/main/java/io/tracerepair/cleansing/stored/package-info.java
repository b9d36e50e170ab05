/** What is learnt once and applied on many nights, and the file that keeps it. */
@NullMarked
package io.tracerepair.cleansing.stored;

import org.jspecify.annotations.NullMarked;
