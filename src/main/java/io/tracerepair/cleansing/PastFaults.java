package io.tracerepair.cleansing;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import io.tracerepair.likelihood.duplicate.DoubleLoad;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.finding.LossFaults;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.label.Renames;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fault;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The faults that were found in other rows of a log. A case that is read again may have a few rows
 * of an outage or a double load, too few to show it.
 *
 * @param asOf the latest time of those rows, in microseconds since 1970
 * @param renames by label
 */
public record PastFaults(
    long asOf, List<Outage> outages, List<DoubleLoad> loads, Map<String, Renames.Rename> renames)
    implements Serializable {
  public static final PastFaults NONE =
      new PastFaults(Long.MIN_VALUE, List.of(), List.of(), Map.of());

  private static final int MOST_LOADS = 64;

  /** Of many loads, only the latest are kept. */
  public PastFaults {
    loads =
        loads.stream()
            .sorted(Comparator.comparingLong(DoubleLoad::until).reversed())
            .limit(MOST_LOADS)
            .toList();
  }

  /**
   * Those of a learnt file, with those that a run has found. An incident that both have stays as
   * the run had it, and so keeps its id. A label that the file knows is for the file to judge.
   */
  public PastFaults with(PastFaults run, Lexicon known, List<String> activities) {
    Stream<Outage> ownOutages =
        outages.stream()
            .filter(
                own ->
                    run.outages.stream()
                        .noneMatch(
                            other ->
                                other.activity().equals(own.activity())
                                    && other.overlaps(own.from(), own.until() - 1)));
    Stream<DoubleLoad> ownLoads =
        loads.stream().filter(own -> run.loads.stream().noneMatch(own::overlaps));
    Map<String, Renames.Rename> names = new TreeMap<>(renames);
    names.putAll(Maps.filterKeys(run.renames, label -> !known.has(label)));
    return new PastFaults(
        Math.max(asOf, run.asOf),
        Stream.concat(
                run.outages.stream().filter(out -> activities.contains(out.activity())), ownOutages)
            .toList(),
        Stream.concat(run.loads.stream(), ownLoads).toList(),
        names);
  }

  /** The ids of the outages and double loads that are over. */
  public Set<String> settled(Decisions decisions) {
    return Stream.concat(
            outages.stream().filter(out -> !out.goesOn()).map(out -> LossFaults.of(out, decisions)),
            loads.stream().map(load -> load.fault(decisions)))
        .map(Fault::id)
        .collect(toSet());
  }
}
