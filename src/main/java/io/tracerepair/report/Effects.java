package io.tracerepair.report;

import io.tracerepair.report.Dashboard.Figure;
import io.tracerepair.report.Dashboard.PairFigure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** The figures of a dashboard before and after repair, as the page shows them. */
record Effects(List<Shift> totals, List<Group> groups) {
  record Shift(String name, String to, String before, String after, String change) {}

  record Group(String heading, List<Shift> shifts) {}

  static Effects of(Dashboard.Shown shown) {
    List<Shift> totals = new ArrayList<>();
    totals.add(shift("Events", "", shown.events(), Figures::count));
    totals.add(shift("Activities", "", shown.distinctActivities(), Figures::count));
    if (shown.meanCaseSeconds() != null) {
      totals.add(shift("Mean length of a case", "", shown.meanCaseSeconds(), Figures::duration));
    }
    if (!shown.handovers().isEmpty()) {
      totals.add(shift("Handovers between people", "", shown.allHandovers(), Figures::count));
    }
    Dashboard.MostChanged most = shown.mostChanged();
    List<Group> groups = new ArrayList<>();
    groups.add(
        new Group(
            "Events of an activity",
            most.activities().stream()
                .map(
                    a ->
                        shift(
                            a.activity().isEmpty() ? "(blank)" : a.activity(),
                            "",
                            new Figure(a.before(), a.after()),
                            Figures::count))
                .toList()));
    groups.add(group("Mean wait between two steps", most.waitSeconds(), Figures::duration));
    groups.add(group("Handovers", most.handovers(), Figures::count));
    groups.removeIf(group -> group.shifts.isEmpty());
    return new Effects(totals, groups);
  }

  private static Group group(String heading, List<PairFigure> pairs, LongFunction<String> text) {
    return new Group(
        heading,
        pairs.stream()
            .map(p -> shift(p.from(), p.to(), new Figure(p.before(), p.after()), text))
            .toList());
  }

  private static Shift shift(String name, String to, Figure figure, LongFunction<String> text) {
    long change = figure.after() - figure.before();
    String signed = Figures.signed(change, text);
    return new Shift(name, to, text.apply(figure.before()), text.apply(figure.after()), signed);
  }
}
