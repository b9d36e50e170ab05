package io.tracerepair.cleansing;

import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.decoding.Inference;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Outcome;
import java.util.List;

/** Inserts each event that a case probably lost, where there is no model to judge the result. */
public final class Unmodelled implements Method {
  private final Inference inference;
  private final double minProbability;
  private final int mostInserted;
  private final InsertedTimes times;

  public Unmodelled(Likelihood learnt, double minProbability, int mostInserted) {
    this.inference = new Inference(learnt);
    this.minProbability = minProbability;
    this.mostInserted = mostInserted;
    this.times = new LearntTimes(learnt.durations());
  }

  @Override
  public Outcome outcome(TimedTrace timed) {
    return outcome(timed, inference.complete(timed, minProbability, mostInserted));
  }

  @Override
  public Outcome outcome(TimedTrace timed, List<Happening> likely) {
    return Outcome.Unmodelled.of(timed.trace(), likely);
  }

  @Override
  public boolean insertsOneByOne() {
    return true;
  }

  @Override
  public InsertedTimes times() {
    return times;
  }
}
