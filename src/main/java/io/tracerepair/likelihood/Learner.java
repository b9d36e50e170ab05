package io.tracerepair.likelihood;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Candidates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a {@link Likelihood} by expectation-maximisation. The same samples give the same result. */
public final class Learner {
  /** Rounds without logged values, and then as many with them. */
  private static final int ROUNDS = 8;

  private final Alphabet alphabet;
  private Chain chain;
  private Losses losses;

  private Learner(Alphabet alphabet) {
    this.alphabet = alphabet;
    this.chain = new Chain(alphabet.size());
    this.losses = new Losses(alphabet.size());
  }

  /**
   * Learns from the log that is to be repaired.
   *
   * @param reference if given, runs and durations come from it. The rates of loss never do, since a
   *     log is taken as a reference for being more complete.
   */
  public static Likelihood learn(
      DawNet net, Candidates candidates, Sample log, @Nullable Sample reference) {
    Learner learner = new Learner(new Alphabet(net));
    Alphabet alphabet = learner.alphabet;
    List<TimedTrace> teacher = (reference == null ? log : reference).cases();
    Buckets buckets = new Buckets(net.data().variables(), teacher);
    Examples examples = new Examples(teacher, candidates, alphabet, buckets);

    learner.fit(examples, new Hints(alphabet.size(), buckets.variables()), true);
    Hints.Tables tables = new Hints.Tables(alphabet.size(), buckets.variables());
    examples.expect(
        learner.chain,
        learner.losses,
        (edge, evidence, cell, expected) -> tables.count(edge, evidence, expected));
    Hints hints = tables.best();
    learner.fit(examples, hints, true);

    Durations.Gaps gaps = new Durations.Gaps(alphabet);
    examples.likeliest(learner.chain, learner.losses, gaps::add);
    if (reference != null) {
      learner.losses = new Losses(alphabet.size());
      learner.fit(new Examples(log.cases(), candidates, alphabet, buckets), hints, false);
    }
    return new Likelihood(
        alphabet, buckets, hints, learner.chain, learner.losses, gaps.durations());
  }

  private void fit(Examples examples, Hints hints, boolean chainToo) {
    List<Chain.Cell> cells = examples.cells(hints);
    for (int round = 0; round < ROUNDS; round++) {
      double[] counts = new double[cells.size()];
      Losses counted = new Losses(alphabet.size());
      examples.expect(
          chain,
          losses,
          (edge, evidence, cell, expected) -> {
            counts[cell] += expected;
            counted.count(edge, expected);
          });
      losses = counted;
      if (chainToo) {
        chain = new Chain(alphabet.size());
        for (int cell = 0; cell < counts.length; cell++) {
          chain.count(cells.get(cell), counts[cell]);
        }
      }
    }
  }
}
