/**
 * The paper's engine: a trace net becomes a planning problem in the action language K, and a
 * planner solves it. Data flows trace net → {@code encoding} → {@code k} → {@code process} → steps;
 * {@code horizon} says how long the plans must be, and when an answer is proven.
 */
@NullMarked
package io.tracerepair.planning;

import org.jspecify.annotations.NullMarked;
