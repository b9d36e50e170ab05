package io.tracerepair.data;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The variables of a process, each with its domain and order. */
public record DataModel(List<Variable> variables) implements Serializable {
  public DataModel {
    variables = List.copyOf(variables);
    Set<String> names = new HashSet<>();
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      if (!names.add(variable.name())) {
        throw new IllegalArgumentException("two variables are named '" + variable + "'");
      }
      if (variable.index() != i) {
        throw new IllegalArgumentException("variable '" + variable + "' is not at its index");
      }
    }
  }

  public Optional<Variable> find(String name) {
    return variables.stream().filter(variable -> variable.name().equals(name)).findFirst();
  }
}
