package io.tracerepair.net;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many tokens the places of a net can hold. This is about the control flow: guards are not
 * read, so a net that only its guards keep within a bound does not count as bounded.
 *
 * @param bounded whether every place has some bound; if not, a place that grows without end
 * @param safe whether no place ever holds two tokens; if not, a place that does
 */
public record Bounds(Finding bounded, Finding safe) {
  /** Whether a property holds. Yes and no are proven. */
  public enum Answer {
    YES,
    NO,
    NOT_ESTABLISHED
  }

  /**
   * What was established about one property.
   *
   * @param place the place that breaks it; null unless the answer is no
   */
  public record Finding(Answer answer, @Nullable Place place) {
    private static Finding of(@Nullable Place counterexample, boolean provenOtherwise) {
      return counterexample != null
          ? new Finding(Answer.NO, counterexample)
          : new Finding(provenOtherwise ? Answer.YES : Answer.NOT_ESTABLISHED, null);
    }
  }

  /**
   * Tries two structural arguments, whose cost does not depend on the number of markings, and then
   * explores within a fixed budget. The same net always gets the same answers.
   */
  public static Bounds of(DawNet net) {
    List<Place> suspects = BoundsByPairs.suspects(net);
    if (suspects.isEmpty()) {
      return new Bounds(Finding.of(null, true), Finding.of(null, true));
    }
    boolean conserved = BoundsByWeights.neverGrows(net);
    BoundsByExploring explored = new BoundsByExploring(net, suspects, conserved);
    return new Bounds(
        Finding.of(explored.growing(), conserved || explored.sawAll()),
        Finding.of(explored.overfull(), explored.sawAll()));
  }
}
