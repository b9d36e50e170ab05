/**
 * YAML and JSON as a tree of texts that knows its lines and columns, and the job files written in
 * them. No tag ever builds an object: what a text means is up to whoever reads the tree.
 */
@NullMarked
package io.tracerepair.format.yaml;

import org.jspecify.annotations.NullMarked;
