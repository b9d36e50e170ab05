package io.tracerepair.spark.log;

import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** All that reading a log needs of the model. */
record Vocabulary(List<String> labels, List<Variable> variables, Set<Variable> inputs)
    implements Serializable {
  /** For a log that is read without a model. */
  static final Vocabulary NONE = new Vocabulary(List.of(), List.of(), Set.of());

  static Vocabulary of(DawNet net) {
    return new Vocabulary(
        List.copyOf(net.labels()), net.data().variables(), Set.copyOf(net.inputs()));
  }

  boolean isInput(int variable) {
    return inputs.contains(variables.get(variable));
  }
}
