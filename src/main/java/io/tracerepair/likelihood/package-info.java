/**
 * Learns from a log which repair is likely and when its steps happened, and measures repairs
 * against events that were removed on purpose.
 *
 * <p>A run is a Markov chain over activities that remembers two steps and, where that helps, one
 * logged value. Each event then goes unlogged with a rate of its activity. Both are fitted by
 * expectation-maximisation to a bounded sample of the log.
 */
@NullMarked
package io.tracerepair.likelihood;

import org.jspecify.annotations.NullMarked;
