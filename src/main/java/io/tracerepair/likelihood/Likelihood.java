package io.tracerepair.likelihood;

import io.tracerepair.likelihood.fault.Lost;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.finding.LossFaults;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Chain;
import io.tracerepair.likelihood.process.Durations;
import io.tracerepair.likelihood.process.Evidence;
import io.tracerepair.likelihood.process.NetRelations;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Decisions;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What was learnt from a log: its process, and the faults that spoilt it. It holds no events, and
 * does not change.
 *
 * @param runningAt when the rows were read, if many of their cases may be running still although
 *     nobody said so; else {@link #NEVER}
 */
public record Likelihood(
    DawNet net,
    boolean checkCarried,
    Alphabet alphabet,
    Durations durations,
    NetRelations relations,
    Chain chain,
    List<Evidence> evidence,
    Lost lost,
    long runningAt)
    implements Serializable {
  public static final long NEVER = Long.MAX_VALUE;

  public Likelihood with(Chain other) {
    return new Likelihood(
        net, checkCarried, alphabet, durations, relations, other, evidence, lost, runningAt);
  }

  public Likelihood with(List<Evidence> other) {
    return new Likelihood(
        net, checkCarried, alphabet, durations, relations, chain, other, lost, runningAt);
  }

  public Likelihood with(Lost other) {
    return new Likelihood(
        net, checkCarried, alphabet, durations, relations, chain, evidence, other, runningAt);
  }

  /** For other rows of the same process. */
  public Likelihood with(List<Outage> outages, long running) {
    return new Likelihood(
        net,
        checkCarried,
        alphabet,
        durations,
        relations,
        chain,
        evidence,
        new Lost(lost.steady(), outages),
        running);
  }

  /** Those that may be inserted. */
  public List<String> activities() {
    return alphabet.names();
  }

  /** The faults that explain inserted rows, in a job that is or is not asked to insert any. */
  public LossFaults faults(Decisions decisions, boolean asked) {
    Map<String, Double> rates = new HashMap<>();
    activities().forEach(name -> rates.put(name, lost.steady().get(alphabet.number(name))));
    return new LossFaults(rates, lost.outages(), decisions, asked);
  }
}
