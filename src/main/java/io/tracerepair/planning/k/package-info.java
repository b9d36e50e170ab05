/**
 * The part of the action language K that the encoding needs, as a syntax tree, with its two
 * renderings: DLV-K's own syntax, and an answer-set program. Nothing here knows about nets.
 */
@NullMarked
package io.tracerepair.planning.k;

import org.jspecify.annotations.NullMarked;
