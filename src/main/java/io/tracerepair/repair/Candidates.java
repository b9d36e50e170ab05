package io.tracerepair.repair;

import java.util.Optional;

/** Where the repairs to choose from come from. For one thread. */
public interface Candidates {
  /** A trace with the same repairs, which is the same for all that the model cannot tell apart. */
  Trace representative(Trace trace);

  /**
   * The best repairs and the slightly longer ones; nothing if none was found or they are too many.
   */
  Optional<Lattice> of(Trace trace);
}
