package io.tracerepair.likelihood.label;

import com.google.common.math.LongMath;
import io.tracerepair.log.LoggedRow;
import java.io.Serializable;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The habits of each entry of a lexicon. Counts merge in any order with the same result. */
public final class LabelCounts implements Serializable {
  /** In place of a label, at the start and end of a case. */
  private static final int EDGE = -2;

  private static final int NEAR = 3;
  private static final int RESOURCES = 64;
  private static final long SECOND = 1_000_000;

  final Map<Integer, Habits> habits = new HashMap<>();

  /**
   * Counts a case.
   *
   * @param resource the column of who did a step; negative if there is none
   */
  public void add(List<LoggedRow> rows, Lexicon lexicon, int resource) {
    int[] labels = new int[rows.size()];
    Arrays.setAll(labels, i -> lexicon.number(rows.get(i).activity()));
    for (int i = 0; i < labels.length; i++) {
      Habits own = habits.computeIfAbsent(labels[i], label -> new Habits());
      own.before.add(i == 0 ? EDGE : labels[i - 1]);
      own.after.add(i == labels.length - 1 ? EDGE : labels[i + 1]);
      for (int j = Math.max(0, i - NEAR); j < Math.min(labels.length, i + NEAR + 1); j++) {
        own.near.add(labels[j], j == i ? 0 : 1);
      }
      long time = rows.get(i).time();
      if (time != LoggedRow.NO_TIME) {
        own.times.add(time);
        if (i > 0 && rows.get(i - 1).time() != LoggedRow.NO_TIME) {
          long seconds = Math.max(0, time - rows.get(i - 1).time()) / SECOND;
          own.waits.add(LongMath.log2(1 + seconds, RoundingMode.CEILING) / 2);
        }
      }
      if (resource >= 0) {
        own.resources.add(
            Math.floorMod(String.valueOf(rows.get(i).cell(resource)).hashCode(), RESOURCES));
      }
    }
  }

  public void merge(LabelCounts other) {
    other.habits.forEach(
        (label, more) -> habits.computeIfAbsent(label, first -> new Habits()).merge(more));
  }

  /** For rows whose cases may be running, so that nothing follows a label only as yet. */
  public void forgetEnds() {
    habits.values().forEach(own -> own.after.setCount(EDGE, 0));
  }
}
