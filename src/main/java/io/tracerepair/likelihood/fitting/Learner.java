package io.tracerepair.likelihood.fitting;

import com.carrotsearch.hppc.IntArrayList;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.fault.Lost;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Durations;
import io.tracerepair.likelihood.process.NetAutomaton;
import io.tracerepair.likelihood.process.NetRelations;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Observability;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.Rules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns a {@link Likelihood}, within a bound on work. The same samples give the same result. */
public final class Learner {
  /** For a label of the net that no event has. */
  private static final double NEVER_LOGGED = 0.99;

  /** The work of the fit is bounded by the events of the distinct sequences that it sees. */
  private static final int MOST_DISTINCT_EVENTS = 50_000;

  /**
   * What was learnt from a sample.
   *
   * @param objective before each of the rounds that raised it
   * @param absences as the sample has them
   */
  public record Result(Likelihood learnt, List<Double> objective, Absences absences) {}

  private Learner() {}

  /**
   * Learns from the log that is to be repaired.
   *
   * @param reference it teaches the process too, and is taken to have lost nothing
   */
  public static Result learn(DawNet net, Rules rules, Sample log, Sample reference) {
    List<TimedTrace> all = joined(log.cases(), reference.cases());
    Alphabet alphabet = new Alphabet(net, all);
    Durations durations = new Durations(all, alphabet);
    List<Double> high =
        IntStream.range(0, alphabet.named()).mapToObj(a -> firstRate(a, alphabet, net)).toList();
    Absences absences =
        Absences.usualIn(log.cases(), alphabet, durations, a -> a < high.size() && high.get(a) > 0);
    log.cases().forEach(absences::add);
    Form form = Form.of(all, alphabet);
    Likelihood start =
        new Likelihood(
            net,
            rules.checkCarried(),
            alphabet,
            durations,
            new NetRelations(new NetAutomaton(net, alphabet), alphabet),
            form.firstChain(all, alphabet),
            List.of(),
            new Lost(high, absences.outages()),
            Likelihood.NEVER);
    List<TimedTrace> cases = affordable(log.cases(), alphabet);
    List<TimedTrace> references = affordable(reference.cases(), alphabet);
    Fit fit = new Fit(start, form.smoothing(), cases, references);
    Descent.run(
        fit, !net.isNone(), new Shortfalls(log.cases(), alphabet, Signs.ofGaps(start, all)));
    List<Double> objective = fit.settle();
    Likelihood fitted = fit.learnt();
    return new Result(
        EvidenceFit.of(fitted.with(fitted.lost().confirmed()), joined(cases, references)),
        objective,
        absences);
  }

  private static double firstRate(int activity, Alphabet alphabet, DawNet net) {
    List<Transition> labelled = net.labelled(alphabet.name(activity));
    if (!labelled.isEmpty()
        && labelled.stream().allMatch(each -> each.observability() == Observability.ALWAYS)) {
      return 0;
    }
    return alphabet.isLogged(activity) ? Descent.HIGH : NEVER_LOGGED;
  }

  /** The first cases. One whose sequence has come before costs next to nothing. */
  private static List<TimedTrace> affordable(List<TimedTrace> cases, Alphabet alphabet) {
    Set<IntArrayList> sequences = new HashSet<>();
    int count = 0;
    for (int left = MOST_DISTINCT_EVENTS; count < cases.size() && left > 0; count++) {
      int[] run = alphabet.numbers(cases.get(count));
      left -= sequences.add(IntArrayList.from(run)) ? run.length : 0;
    }
    return cases.subList(0, count);
  }

  private static List<TimedTrace> joined(List<TimedTrace> some, List<TimedTrace> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
