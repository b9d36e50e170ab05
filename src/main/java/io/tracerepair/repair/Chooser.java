package io.tracerepair.repair;

import java.util.List;
import java.util.Optional;

/** Picks the repair to write from among a trace's repairs, in place of the shortest. */
public interface Chooser {
  /**
   * A repair that was picked.
   *
   * @param rows a path of the lattice
   * @param probability among the lattice's repairs
   */
  record Choice(List<Step> rows, double probability) {}

  /** All that the choice depends on besides the lattice. Equal evidence gives equal choices. */
  record Evidence(boolean open, List<Integer> clues) {}

  Evidence evidence(Trace trace);

  /** Nothing if it cannot tell. */
  Optional<Choice> choose(Lattice lattice, Evidence evidence);
}
