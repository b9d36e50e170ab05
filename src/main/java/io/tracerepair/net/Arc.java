package io.tracerepair.net;

import java.io.Serializable;

/** The tokens that a transition takes from a place, or puts on it. */
public record Arc(Place place, int weight) implements Serializable {}
