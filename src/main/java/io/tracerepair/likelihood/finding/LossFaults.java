package io.tracerepair.likelihood.finding;

import static io.tracerepair.repair.Fault.day;
import static io.tracerepair.repair.Fault.percent;

import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts an inserted row down to the fault that explains it. For one thread. */
public final class LossFaults {
  private final Map<String, Double> rates;
  private final Map<String, Fault> steady = new HashMap<>();
  private final Map<Outage, Fault> outages = new LinkedHashMap<>();

  private final Decisions decisions;
  private final boolean asked;

  /**
   * For the steady rates of loss by activity and the outages that were learnt.
   *
   * @param asked whether lost events are inserted where nothing was decided
   */
  public LossFaults(
      Map<String, Double> rates, List<Outage> learnt, Decisions decisions, boolean asked) {
    this.rates = rates;
    this.decisions = decisions;
    this.asked = asked;
    learnt.forEach(outage -> outages.put(outage, of(outage, decisions)));
  }

  /** It is named by its first day. */
  public static Fault of(Outage outage, Decisions decisions) {
    String stem = outage.activity() + "@";
    String name = decisions.dated(Fix.LOST, stem, outage.from(), outage.earliest());
    return new Fault(Fix.LOST, name, outage.activity(), sentence(outage));
  }

  /**
   * For an event's time and those of its neighbours, in microseconds since 1970 or {@code NO_TIME}.
   * A rejected outage takes every event that may lie in it, so that none is put down to another.
   */
  public Fault of(String activity, long time, long earliest, long latest) {
    for (Map.Entry<Outage, Fault> known : outages.entrySet()) {
      Outage outage = known.getKey();
      if (outage.activity().equals(activity)
          && time != LoggedRow.NO_TIME
          && (outage.covers(time)
              || (outage.overlaps(
                      earliest == LoggedRow.NO_TIME ? time : earliest, Math.max(time, latest))
                  && decisions.rejects(known.getValue().id())))) {
        return known.getValue();
      }
    }
    return steady.computeIfAbsent(activity, name -> new Fault(Fix.LOST, name, name, steady(name)));
  }

  /** Whether events are inserted for a fault. */
  public boolean applies(Fault fault) {
    return decisions.applies(fault, asked);
  }

  private String steady(String activity) {
    double rate = rates.getOrDefault(activity, 0.0);
    return rate < 0.005
        ? "'%s' is missing now and then.".formatted(activity)
        : "About %s of '%s' went unlogged, at a steady rate.".formatted(percent(rate), activity);
  }

  private static String sentence(Outage outage) {
    String share = outage.share() < 0.9 ? "about " + percent(outage.share()) : "nearly all";
    return outage.goesOn()
        ? "Since %s, %s of '%s' has gone unlogged, unless the step was dropped from the process."
            .formatted(day(outage.from()), share, outage.activity())
        : "From %s to %s, %s of '%s' went unlogged."
            .formatted(day(outage.from()), day(outage.until() - 1), share, outage.activity());
  }
}
