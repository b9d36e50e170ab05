/**
 * Model files: DAW-nets from YAML, JSON and ProM's data PNML, and back to PNML. Whatever would
 * change a net's behaviour and is not supported is refused by name.
 */
@NullMarked
package io.tracerepair.format.model;

import org.jspecify.annotations.NullMarked;
