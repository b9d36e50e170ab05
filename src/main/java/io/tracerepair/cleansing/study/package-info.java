/** How a job comes to know its log: from counts over all of it, and a sample of its cases. */
@NullMarked
package io.tracerepair.cleansing.study;

import org.jspecify.annotations.NullMarked;
