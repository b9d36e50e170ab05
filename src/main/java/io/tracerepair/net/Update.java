package io.tracerepair.net;

import io.tracerepair.data.Domain;
import io.tracerepair.data.Variable;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a transition does to one variable: the paper's {@code wr(t)(v)}.
 *
 * @param values what it may write, all within the variable's domain; null if it deletes the value
 */
public record Update(Variable variable, @Nullable Domain values) implements Serializable {
  public static Update delete(Variable variable) {
    return new Update(variable, null);
  }
}
