package io.tracerepair.cleansing;

import com.google.common.collect.Iterables;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Change;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Suspicion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every difference between a repaired case and the case as it was before any job changed it. */
public final class CaseChanges {
  private CaseChanges() {}

  /** A list for each row; or no list at all, if the job lists no changes. */
  public static List<List<Change>> of(RepairedCase repaired) {
    if (!repaired.layout().listsChanges()) {
      return List.of();
    }
    BitSet inPlace = inPlace(repaired.rows());
    List<List<Change>> all = new ArrayList<>(repaired.rows().size());
    for (RepairedRow row : repaired.rows()) {
      all.add(of(repaired, row, !inPlace.get(row.position())));
    }
    return all;
  }

  private static List<Change> of(RepairedCase repaired, RepairedRow row, boolean moved) {
    LoggedRow logged = row.logged();
    if (logged == null) {
      Fix kind = row.replaces() == null ? Fix.LOST : Fix.DEVIATIONS;
      Suspicion cause =
          Iterables.find(row.suspicions(), one -> one.fault().kind() != Fix.FILL, null);
      Change why = cause == null ? why(row, kind) : cause.change();
      List<Change> changes = new ArrayList<>(List.of(why.of(null, null, Change.INSERTED)));
      changes.addAll(guessed(repaired.layout(), row, new Object[repaired.layout().width()]));
      return changes;
    }
    List<Change> changes = new ArrayList<>(logged.changes());
    if (logged.place() == 0 && !Iterables.any(changes, change -> change.is(Change.INSERTED))) {
      // By an earlier job that listed no changes.
      changes.add(0, new Change(Fix.LOST, null, null, Change.INSERTED, null, null));
    }
    if (row.origin() == Origin.IGNORED && row.event() >= 0) {
      changes.add(why(row, Fix.DEVIATIONS).of(null, null, Change.IGNORED));
    }
    // Moves count from the original order, so an earlier one stays only if it still holds.
    String place = (moved && logged.place() > 0) ? String.valueOf(logged.place()) : null;
    changes.removeIf(change -> change.is(Change.MOVED) && !Objects.equals(change.was(), place));
    if (place != null && changes.stream().noneMatch(change -> change.is(Change.MOVED))) {
      changes.add(whyMoved(repaired, row).of(null, place, Change.MOVED));
    }
    changes.addAll(filled(repaired, row, logged));
    return changes.size() < 2 ? changes : oneForEachCell(changes);
  }

  /** Of two rows that changed places either counts as moved, so the reason may be a neighbour's. */
  private static Change whyMoved(RepairedCase repaired, RepairedRow row) {
    int at = row.position() - 1;
    return IntStream.of(at, at - 1, at + 1)
        .filter(i -> i >= 0 && i < repaired.rows().size())
        .boxed()
        .flatMap(i -> repaired.rows().get(i).suspicions().stream())
        .filter(why -> why.applied() && why.fault().kind() == Fix.TIMES)
        .map(Suspicion::change)
        .findFirst()
        .orElse(new Change(Fix.TIMES, null, null, null, null, null));
  }

  private static Change why(RepairedRow row, Fix kind) {
    for (Suspicion why : row.suspicions()) {
      if (why.applied() && why.fault().kind() == kind) {
        return why.change();
      }
    }
    return new Change(kind, null, null, null, row.probability(), null);
  }

  /** The empty cells that got an activity, or a forced or likely value. */
  private static List<Change> filled(RepairedCase repaired, RepairedRow row, LoggedRow logged) {
    if (row.firing() == null && row.givenActivity() == null && row.fills().isEmpty()) {
      return List.of();
    }
    LogLayout layout = repaired.layout();
    List<Change> changes = new ArrayList<>();
    @Nullable Object[] named = logged.cells(layout.width());
    String activity = row.givenActivity();
    if (activity != null) {
      layout.fillLabel(named, activity);
      changes.addAll(layout.changes(logged.cells(layout.width()), named, why(row, Fix.LABELS)));
    }
    changes.addAll(guessed(layout, row, named));
    Change forced = new Change(Fix.LOST, null, null, null, null, null);
    changes.addAll(layout.changes(named, repaired.cells(row, layout.width()), forced));
    return changes;
  }

  /** Those of {@code --fill}, which it also makes in the given cells. */
  private static List<Change> guessed(LogLayout layout, RepairedRow row, @Nullable Object[] cells) {
    List<Change> changes = new ArrayList<>();
    for (Blanks.Fill fill : row.fills()) {
      @Nullable Object[] was = cells.clone();
      cells[fill.column()] = fill.cell();
      changes.addAll(layout.changes(was, cells, fill.why().change()));
    }
    return changes;
  }

  /** A cell that changed again has its first value and the last reason, or is as it was. */
  private static List<Change> oneForEachCell(List<Change> changes) {
    Map<Object, Change> merged = new LinkedHashMap<>();
    for (Change change : changes) {
      merged.merge(
          Objects.requireNonNullElse(change.column(), change),
          change,
          (first, last) -> last.of(last.column(), first.was(), last.now()));
    }
    return merged.values().stream().filter(c -> !Objects.equals(c.was(), c.now())).toList();
  }

  /** The positions of the most logged rows that are still in their order; the others have moved. */
  private static BitSet inPlace(List<RepairedRow> rows) {
    // For each length of such a run so far, the least place at which one ends, and its position.
    int[] ends = new int[rows.size() + 1];
    int[] positions = new int[rows.size() + 1];
    int[] before = new int[rows.size() + 1];
    int longest = 0;
    for (RepairedRow row : rows) {
      int place = row.logged() == null ? 0 : row.logged().place();
      if (place > 0) {
        int found = Arrays.binarySearch(ends, 0, longest + 1, place);
        int length = found < 0 ? -found - 1 : found;
        before[row.position()] = positions[length - 1];
        ends[length] = place;
        positions[length] = row.position();
        longest = Math.max(longest, length);
      }
    }
    BitSet kept = new BitSet();
    for (int position = positions[longest]; position > 0; position = before[position]) {
      kept.set(position);
    }
    return kept;
  }
}
