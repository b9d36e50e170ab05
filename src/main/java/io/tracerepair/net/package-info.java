/** DAW-nets: places, transitions with guards and updates, markings, and the plain firing rule. */
@NullMarked
package io.tracerepair.net;

import org.jspecify.annotations.NullMarked;
