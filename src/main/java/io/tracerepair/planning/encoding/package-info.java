/**
 * The paper's encoding of a 1-safe DAW-net in K, and the exact reduction of large domains to a few
 * representative values that comes before it.
 */
@NullMarked
package io.tracerepair.planning.encoding;

import org.jspecify.annotations.NullMarked;
