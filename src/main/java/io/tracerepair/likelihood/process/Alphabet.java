package io.tracerepair.likelihood.process;

import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.Event;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The activities, numbered from 0: the labels of the net, then the commonest other activities of
 * the log, then one number for all further ones, and last one for the start or end of a case.
 */
public final class Alphabet implements Serializable {
  /** In place of a number, for an event that may be any activity. */
  public static final int BLANK = -1;

  private static final int MOST_UNKNOWN = 500;

  private final List<String> names;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int labels;

  private final BitSet unlogged = new BitSet();
  private final int[] byTransition;

  public Alphabet(DawNet net, List<TimedTrace> cases) {
    Map<String, Integer> unknown = new TreeMap<>();
    for (TimedTrace timed : cases) {
      for (Event event : timed.trace().events()) {
        if (!event.isBlank() && net.labelled(event.activity()).isEmpty()) {
          unknown.merge(event.activity(), 1, Integer::sum);
        }
      }
    }
    labels = net.labels().size();
    names = new ArrayList<>(net.labels());
    unknown.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(MOST_UNKNOWN)
        .forEach(entry -> names.add(entry.getKey()));
    names.forEach(name -> numbers.put(name, numbers.size()));
    unlogged.set(0, labels);
    cases.forEach(
        timed -> timed.trace().events().forEach(e -> unlogged.clear(number(e.activity()))));
    byTransition = net.transitions().stream().mapToInt(t -> number(t.label())).toArray();
  }

  public int number(Event event) {
    return event.isBlank() ? BLANK : number(event.activity());
  }

  public int[] numbers(TimedTrace timed) {
    List<Event> events = timed.trace().events();
    int[] run = new int[events.size()];
    Arrays.setAll(run, i -> number(events.get(i)));
    return run;
  }

  /** False for a label of the net that no event has. */
  public boolean isLogged(int activity) {
    return !unlogged.get(activity);
  }

  public int number(Transition transition) {
    return byTransition[transition.index()];
  }

  public int number(String activity) {
    return numbers.getOrDefault(activity, names.size());
  }

  public String name(int activity) {
    return names.get(activity);
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** How many are labels of the net. */
  public int labels() {
    return labels;
  }

  /** How many have a name. Only those can be inserted, or given to a blank. */
  public int named() {
    return names.size();
  }

  public int edge() {
    return names.size() + 1;
  }

  public int size() {
    return names.size() + 2;
  }
}
