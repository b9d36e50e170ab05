package io.tracerepair.report;

import io.tracerepair.report.Summary.RepairCount;
import io.tracerepair.report.Summary.RepairStep;
import io.tracerepair.report.findings.ExampleRows.ExampleCase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A repair as the page shows it: what changed, with long stretches of observed steps folded. */
record RepairRow(
    long cases, List<Chip> steps, List<String> examples, @Nullable ExampleCase example) {
  private static final int LONGEST_RUN = 5;

  /** A step, by its origin, or a {@code gap} that stands for several. */
  record Chip(String origin, String text) {}

  static RepairRow of(RepairCount repair) {
    List<Chip> chips = new ArrayList<>();
    List<Chip> run = new ArrayList<>();
    for (RepairStep step : repair.steps()) {
      Chip chip = new Chip(step.origin(), step.activity());
      if (step.origin().equals("observed")) {
        run.add(chip);
      } else {
        chips.addAll(folded(run));
        run.clear();
        chips.add(chip);
      }
    }
    chips.addAll(folded(run));
    if (repair.omitted() > 0) {
      chips.add(new Chip("gap", Figures.count(repair.omitted(), "further step", "further steps")));
    }
    return new RepairRow(repair.cases(), chips, repair.examples(), repair.example());
  }

  private static List<Chip> folded(List<Chip> run) {
    return run.size() <= LONGEST_RUN
        ? run
        : List.of(
            run.get(0), new Chip("gap", (run.size() - 2) + " observed"), run.get(run.size() - 1));
  }
}
