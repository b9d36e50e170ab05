package io.tracerepair.likelihood.decoding;

import io.tracerepair.data.Assignment;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.GuardVerdicts;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Turns a case into its {@link Observation}. */
public final class Observer {
  private static final BitSet NONE = new BitSet();

  private final Likelihood learnt;
  private final DawNet net;
  private final Alphabet alphabet;
  private final GuardVerdicts guards;

  public Observer(Likelihood learnt) {
    this.learnt = learnt;
    net = learnt.net();
    alphabet = learnt.alphabet();
    guards = new GuardVerdicts(net);
  }

  public Observation observe(TimedTrace timed) {
    List<Event> events = timed.trace().events();
    List<IntBinaryOperator> signs = new ArrayList<>();
    learnt.evidence().forEach(evidence -> signs.add(evidence.sign().in(timed)));
    BitSet[] unlost = unlost(events);
    List<Observation.Moment> moments = new ArrayList<>(events.size() + 1);
    List<Observation.Gap> gaps = new ArrayList<>(events.size() + 1);
    Assignment known = Assignment.empty(net.data());
    for (int i = -1; i < events.size(); i++) {
      Event event = i < 0 ? new Event("", timed.trace().inputs()) : events.get(i);
      known = guards.after(known, event);
      long tested = guards.tested(event);
      int activity = i < 0 ? alphabet.edge() : alphabet.number(event);
      moments.add(
          new Observation.Moment(activity, event.tie(), tested, guards.refuted(tested, known)));
      long outages = outages(timed, i + 1);
      long outcomes = 0;
      for (int sign = 0; sign < signs.size(); sign++) {
        int outcome = signs.get(sign).applyAsInt(i, i + 1);
        outcomes |= (outcome & 0xFFL) << (Byte.SIZE * sign);
      }
      gaps.add(new Observation.Gap(outcomes, outages, unlost[i + 1]));
    }
    return new Observation(moments, gaps, timed.trace().open());
  }

  /** The outages that the gap before an event lies in, by when their activities would be in it. */
  private long outages(TimedTrace timed, int event) {
    List<Outage> outages = learnt.lost().outages();
    long during = 0;
    for (int i = 0; i < outages.size(); i++) {
      during |= mayBeIn(outages.get(i), timed, event) ? 1L << i : 0;
    }
    return during;
  }

  private boolean mayBeIn(Outage outage, TimedTrace timed, int event) {
    List<Event> events = timed.trace().events();
    Long from = event == 0 ? null : timed.micros().get(event - 1);
    Long to = event == events.size() ? null : timed.micros().get(event);
    if (to != null && events.get(event).activity().equals(outage.activity())) {
      return outage.covers(to);
    }
    if (from != null && to != null) {
      return outage.overlaps(from, to);
    }
    Long time =
        learnt.durations().when(alphabet.number(outage.activity()), timed, event - 1, event);
    return time != null && outage.covers(time);
  }

  /**
   * By gap, the activities that cannot have been lost there. Where a value is first seen on an
   * event that only carries it, it was written by a lost one, and so by none that cannot write it.
   */
  private BitSet[] unlost(List<Event> events) {
    BitSet[] unlost = new BitSet[events.size() + 1];
    Arrays.fill(unlost, NONE);
    BitSet seen = new BitSet();
    for (int i = 0; learnt.checkCarried() && i < events.size(); i++) {
      for (Map.Entry<Variable, Value> logged : events.get(i).values().entrySet()) {
        Variable variable = logged.getKey();
        if (!seen.get(variable.index()) && !mayWrite(events.subList(0, i + 1), variable)) {
          BitSet unable = unableToWrite(variable, logged.getValue());
          for (int gap = 0; gap <= i; gap++) {
            unlost[gap] = (BitSet) unlost[gap].clone();
            unlost[gap].or(unable);
          }
        }
        seen.set(variable.index());
      }
    }
    return unlost;
  }

  private boolean mayWrite(List<Event> events, Variable variable) {
    for (Event event : events) {
      for (Transition transition : net.labelled(event.activity())) {
        if (transition.writes(variable) != null) {
          return true;
        }
      }
    }
    return events.stream().anyMatch(Event::isBlank);
  }

  /** The activities that write the variable, but never this value. */
  private BitSet unableToWrite(Variable variable, Value value) {
    BitSet unable = new BitSet();
    for (String label : net.labels()) {
      unable.set(
          alphabet.number(label),
          net.labelled(label).stream()
              .map(transition -> transition.writes(variable))
              .allMatch(values -> values != null && !values.contains(value)));
    }
    return unable;
  }
}
