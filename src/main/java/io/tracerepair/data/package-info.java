/**
 * The paper's data model: values, domains, variables, and the guards over them. Everything here is
 * immutable and is evaluated on concrete values; {@code data.unknowns} solves for missing ones.
 */
@NullMarked
package io.tracerepair.data;

import org.jspecify.annotations.NullMarked;
