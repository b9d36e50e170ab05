package io.tracerepair.likelihood;

import io.tracerepair.repair.Step;
import java.io.Serializable;

/** How often each activity goes unlogged. Rare activities borrow from the rate of all. */
final class Losses implements Serializable {
  /** The rate of all weighs as much as this many events of an activity. */
  private static final double PRIOR = 10;

  /** Before anything is counted, one event in this many is taken to be lost. */
  private static final double FIRST_GUESS = 5;

  private final double[] lost;
  private final double[] happened;
  private double allLost = 1;
  private double allHappened = FIRST_GUESS;

  Losses(int activities) {
    lost = new double[activities];
    happened = new double[activities];
  }

  void count(Trellis.Edge edge, double expected) {
    if (edge.kind() == Step.Kind.INSERTED) {
      lost[edge.activity()] += expected;
      allLost += expected;
    }
    if (edge.kind() == Step.Kind.INSERTED || edge.kind() == Step.Kind.OBSERVED) {
      happened[edge.activity()] += expected;
      allHappened += expected;
    }
  }

  /** The probability that the edge's activity is logged as the edge says: seen, or not. */
  double probability(Trellis.Edge edge) {
    if (edge.kind() != Step.Kind.INSERTED && edge.kind() != Step.Kind.OBSERVED) {
      return 1;
    }
    double rate =
        (lost[edge.activity()] + PRIOR * allLost / allHappened)
            / (happened[edge.activity()] + PRIOR);
    return edge.kind() == Step.Kind.INSERTED ? rate : 1 - rate;
  }
}
