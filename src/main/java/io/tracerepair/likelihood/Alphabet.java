package io.tracerepair.likelihood;

import io.tracerepair.net.DawNet;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** The labels of a net, numbered from 0. The next number stands for the start or end of a run. */
final class Alphabet implements Serializable {
  private final Map<String, Integer> numbers = new HashMap<>();

  Alphabet(DawNet net) {
    net.labels().forEach(label -> numbers.put(label, numbers.size()));
  }

  /** The number of a label; {@link #edge} for any other text. */
  int number(String label) {
    return numbers.getOrDefault(label, edge());
  }

  int edge() {
    return numbers.size();
  }

  int size() {
    return numbers.size() + 1;
  }
}
