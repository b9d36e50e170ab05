package io.tracerepair.likelihood.duplicate;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import io.tracerepair.likelihood.fault.OutageDetector;
import io.tracerepair.likelihood.sample.TimeCounts;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A stretch of time in which nearly every row has a copy, in microseconds since 1970.
 *
 * @param first with {@code end}, the part of it in which a single copy is surely of the load
 * @param began when it is taken to have, for its name
 */
public record DoubleLoad(
    Repeat.Pattern pattern,
    long from,
    long until,
    long first,
    long end,
    long began,
    String sentence)
    implements Serializable {
  private static final double NEARLY_EVERY = 0.6;
  private static final double ONLY = 0.9;

  /** So many copies show where a load begins and ends. */
  private static final int TELLING = 50;

  /** Those of a pattern that lie outside the known ones. */
  static List<DoubleLoad> find(
      Repeat.Pattern pattern,
      RepeatCounts counts,
      OutageDetector.Usual usual,
      List<DoubleLoad> known) {
    TimeCounts copyTimes = requireNonNull(counts.repeatTimes.get(pattern));
    long period = Math.max(copyTimes.period(), counts.rowTimes.period());
    Map<Long, Long> rows = counts.rowTimes.by(period);
    rows.keySet()
        .removeIf(
            at -> known.stream().anyMatch(load -> load.from < at + period && at < load.until));
    Map<Long, Long> copies = copyTimes.by(period);
    List<Long> starts = List.copyOf(rows.keySet());
    double[] copied =
        starts.stream().mapToDouble(at -> (double) copies.getOrDefault(at, 0L)).toArray();
    List<DoubleLoad> loads = new ArrayList<>();
    for (OutageDetector.Stretch stretch :
        OutageDetector.find(Doubles.toArray(rows.values()), copied, usual)) {
      if (stretch.lost() >= NEARLY_EVERY * stretch.events()) {
        long began = starts.get(stretch.first());
        long ended = starts.get(stretch.last()) + period;
        String sentence =
            "From about %s to %s the log was loaded twice: %s of the rows have a copy, %s."
                .formatted(
                    Fault.day(began),
                    Fault.day(ended - 1),
                    Fault.percent(stretch.lost() / stretch.events()),
                    pattern.inWords());
        // A load may cover too little of the periods at its ends to show in them.
        long from = began - period;
        long until = ended + period;
        loads.add(new DoubleLoad(pattern, from, until, from, until, began, sentence));
      }
    }
    Collection<TimeCounts> times = counts.atOnce.getOrDefault(pattern, Map.of()).values();
    List<DoubleLoad> all = Stream.concat(known.stream(), loads.stream()).toList();
    return loads.stream().map(load -> load.narrowed(times, all)).toList();
  }

  public Fault fault(Decisions decisions) {
    return new Fault(
        Fix.DUPLICATES, decisions.dated(Fix.DUPLICATES, "@", began, began), "", sentence);
  }

  public boolean overlaps(DoubleLoad other) {
    return pattern.equals(other.pattern) && first < other.end && other.first < end;
  }

  /**
   * From the first to the last copy of the activities that repeat only in loads, since beyond these
   * the equal rows of other activities are their own.
   *
   * @param repeats for each activity
   * @param all the loads of this pattern
   */
  private DoubleLoad narrowed(Collection<TimeCounts> repeats, List<DoubleLoad> all) {
    long earliest = until;
    long latest = from;
    long copies = 0;
    for (TimeCounts times : repeats) {
      if (within(times, all) >= ONLY * (double) times.total()) {
        for (Map.Entry<Long, Long> period :
            times.by(times.period()).subMap(from, until).entrySet()) {
          earliest = Math.min(earliest, period.getKey());
          latest = Math.max(latest, period.getKey() + times.period());
          copies += period.getValue();
        }
      }
    }
    return copies < TELLING
        ? this
        : new DoubleLoad(pattern, from, until, earliest, latest, began, sentence);
  }

  /** How many of some times lie in any of the loads. */
  static int within(TimeCounts times, List<DoubleLoad> loads) {
    return times.by(times.period()).entrySet().stream()
        .filter(period -> loads.stream().anyMatch(load -> load.covers(period.getKey())))
        .mapToInt(period -> period.getValue().intValue())
        .sum();
  }

  boolean covers(long time) {
    return from <= time && time < until;
  }

  boolean surelyCovers(long time) {
    return first <= time && time < end;
  }
}
