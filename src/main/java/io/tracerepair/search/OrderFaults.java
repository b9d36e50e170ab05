package io.tracerepair.search;

import static java.util.stream.Collectors.joining;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Reason;
import io.tracerepair.repair.TraceNet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Says why the last event of a trace cannot follow the others, whatever the data. */
final class OrderFaults {
  private final Trials trials;
  private final DawNet net;
  private final List<String> before;
  private final String last;

  OrderFaults(Trials trials, TraceNet failing) {
    List<String> activities = failing.trace().events().stream().map(Event::activity).toList();
    this.trials = trials;
    this.net = failing.net();
    this.before = activities.subList(0, activities.size() - 1);
    this.last = activities.get(activities.size() - 1);
  }

  Cause cause() {
    if (!trials.canHappen(List.of(last))) {
      return new Cause(
          Reason.Code.IMPOSSIBLE_ACTIVITY,
          Cause.quote(last) + " is on no complete run of the model");
    }
    return new Cause(
        Reason.Code.WRONG_ORDER, Cause.quote(last) + " cannot " + clash() + lookalike());
  }

  /** Drops earlier events for as long as the rest still rule the last one out. */
  private String clash() {
    List<String> latestFirst = new ArrayList<>(before);
    Collections.reverse(latestFirst);
    for (String earlier : new LinkedHashSet<>(latestFirst)) {
      if (!net.labelled(earlier).isEmpty() && !trials.canHappen(List.of(earlier, last))) {
        return earlier.equals(last) ? "happen twice" : "come after " + Cause.quote(earlier);
      }
    }
    List<String> needed = new ArrayList<>(before);
    needed.removeIf(activity -> net.labelled(activity).isEmpty());
    needed.add(last);
    for (int i = 0; i < needed.size() - 1; ) {
      String dropped = needed.remove(i);
      if (trials.canHappen(needed)) {
        needed.add(i++, dropped);
      }
    }
    if (needed.stream().allMatch(last::equals)) {
      return "happen " + needed.size() + " times";
    }
    return "come after "
        + needed.subList(0, needed.size() - 1).stream()
            .map(Cause::quote)
            .collect(joining(" and then "));
  }

  /**
   * A label that shares a word with the event's, is not in the trace, and would fit in its place.
   */
  private String lookalike() {
    Set<String> words = words(last);
    for (String label : net.labels()) {
      if (!label.equals(last)
          && !before.contains(label)
          && !Collections.disjoint(words, words(label))
          && trials.canHappen(Stream.concat(before.stream(), Stream.of(label)).toList())) {
        return "; the model allows " + Cause.quote(label) + " there";
      }
    }
    return "";
  }

  private static Set<String> words(String label) {
    return new HashSet<>(
        Arrays.asList(label.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+", -1)));
  }
}
