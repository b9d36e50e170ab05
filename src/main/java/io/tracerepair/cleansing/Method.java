package io.tracerepair.cleansing;

import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.options.AnswerOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to decide what happened in a case. A job has one. For one thread. */
public interface Method {
  Outcome outcome(TimedTrace timed);

  /**
   * The same, where the log's norms say what the case has lost. An exact model has the last word.
   */
  default Outcome outcome(TimedTrace timed, List<Happening> likely) {
    return outcome(timed);
  }

  /** Whether it can do without any one of its insertions. An exact model needs them all. */
  default boolean insertsOneByOne() {
    return false;
  }

  /** How it dates the events that it inserts. */
  InsertedTimes times();

  /** The one that the options ask for; something was learnt if they need that. */
  static Method of(DawNet net, AnswerOptions answer, Solver solver, @Nullable Likelihood learnt) {
    if (learnt == null || !(net.isNone() || answer.needsLearning())) {
      return new Fewest(solver);
    }
    if (net.isNone()) {
      return new Unmodelled(learnt, answer.minProbability(), solver.rules().most().inserted());
    }
    return answer.isApproximate()
        ? new Approximate(solver, learnt, answer.minProbability())
        : new Likeliest(solver, learnt);
  }
}
