package io.tracerepair.net;

import java.io.Serializable;

/**
 * A place of a net.
 *
 * @param index its position in {@link DawNet#places()}
 */
public record Place(int index, String id) implements Serializable {
  @Override
  public String toString() {
    return id;
  }
}
