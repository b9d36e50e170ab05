package io.tracerepair.likelihood.evaluation;

import static io.tracerepair.log.LoggedRow.NO_TIME;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.tracerepair.data.Variable;
import io.tracerepair.format.value.TimeParser;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.log.CaseBuilder;
import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.CaseTrace.RowUse;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.LoggedRow.EarlierMark;
import io.tracerepair.log.UnreadableCell;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.EvaluationOptions;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Injects faults into the cells of a case, and reads these as a log's are read. The seed and the
 * case's id decide. A spoilt row has one more cell than the log, which says what event it was.
 */
public record Spoiler(LogLayout layout, EvaluationOptions asked, Incidents incidents)
    implements Serializable {
  private static final double DEVIATING_CASES = 0.1;
  private static final double SLIPS = 0.03;
  private static final double BAD_TIMES = 0.03;
  private static final double RESENT = 0.02;
  private static final long SECOND = 1_000_000;
  private static final List<LocalDate> PLACEHOLDERS =
      List.of(LocalDate.of(1900, 1, 1), LocalDate.EPOCH, LocalDate.of(9999, 12, 31));

  /** A row in the making, with its true time, and its true activity if it is an event. */
  @SuppressWarnings(
      "ArrayRecordComponent") // Its cells are to be written, and it is never compared.
  private record Draft(
      @Nullable Object[] cells, EarlierMark mark, @Nullable String activity, long time) {}

  /** For each event of a spoilt case, mended or not: its index in the original, or -1. */
  public List<Integer> sources(LoggedCase spoilt, CaseTrace read) {
    return IntStream.range(0, read.trace().events().size())
        .mapToObj(event -> spoilt.rows().get(read.rowOf(event)).cell(layout.width()))
        .map(cell -> cell instanceof Integer source ? source : -1)
        .toList();
  }

  /** Null if the case keeps no event. */
  public @Nullable LoggedCase spoilt(LoggedCase whole, CaseTrace read) {
    List<Draft> rows = kept(whole, read);
    if (rows.stream().allMatch(row -> row.activity == null)) {
      return null;
    }
    // Faults of the process come before those of logging, and those of loading last.
    for (Fix kind : List.of(Fix.DEVIATIONS, Fix.LABELS, Fix.TIMES, Fix.DUPLICATES)) {
      if (asked.inject().contains(kind)) {
        SplittableRandom random =
            new SplittableRandom(TimedTrace.hash(kind + whole.id(), asked.seed()));
        switch (kind) {
          case DEVIATIONS -> deviate(rows, random);
          case LABELS -> rows.forEach(row -> mislabel(row, random));
          case TIMES -> rows.forEach(row -> misdate(row, random));
          default -> duplicate(rows, random);
        }
      }
    }
    CaseBuilder builder = new CaseBuilder(layout, whole.id(), true);
    try {
      builder.addCaseCells(whole.caseCells(layout.width()));
      for (Draft row : rows) {
        builder.addRow(row.cells, null, row.mark.name().toLowerCase(Locale.ROOT), null, null);
      }
    } catch (UnreadableCell e) {
      throw new BadInputException(
          "the log's columns cannot hold the faults of case '%s': %s"
              .formatted(whole.id(), e.getMessage()),
          e);
    }
    long[] times =
        whole.rows().stream().mapToLong(LoggedRow::time).filter(t -> t != NO_TIME).toArray();
    return builder.build(IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i]));
  }

  /** The rows that are not lost, less the values that are. An event takes its start with it. */
  private List<Draft> kept(LoggedCase whole, CaseTrace read) {
    SplittableRandom forEvents = new SplittableRandom(TimedTrace.hash(whole.id(), asked.seed()));
    SplittableRandom forValues = forEvents.split();
    List<Draft> rows = new ArrayList<>();
    Map<String, List<Draft>> begun = new HashMap<>();
    Set<Draft> lost = Sets.newIdentityHashSet();
    for (int i = 0, next = 0; i < whole.rows().size(); i++) {
      LoggedRow row = whole.rows().get(i);
      Event event = read.use(i) == RowUse.EVENT ? read.trace().events().get(next) : null;
      @Nullable Object[] cells = row.cells(layout.width() + 1);
      rows.add(new Draft(cells, row.origin(), event == null ? null : event.activity(), row.time()));
      begun.computeIfAbsent(row.activity(), first -> new ArrayList<>()).add(rows.get(i));
      if (event != null) {
        cells[layout.width()] = next++;
        List<Draft> step = requireNonNull(begun.remove(row.activity()));
        if (forEvents.nextDouble() < asked.drop()
            || (asked.inject().contains(Fix.LOST)
                && incidents.outage().hits(event.activity(), row.time()))) {
          lost.addAll(step);
          continue;
        }
        event.values().keySet().stream()
            .sorted(Comparator.comparingInt(Variable::index))
            .map(layout::columnOf)
            .filter(column -> forValues.nextDouble() < asked.dropValues())
            .filter(column -> !layout.activityColumns().contains(column))
            .forEachOrdered(column -> cells[column] = null);
      }
    }
    rows.removeIf(lost::contains);
    return rows;
  }

  /** A stray event, or one or two rows that are skipped, done again or done elsewhere. */
  private void deviate(List<Draft> rows, SplittableRandom random) {
    if (rows.size() < 3 || random.nextDouble() >= DEVIATING_CASES) {
      return;
    }
    int length = 1 + random.nextInt(2);
    int from = random.nextInt(rows.size() - length + 1);
    List<Draft> place = rows.subList(from, from + length);
    List<Draft> stretch = List.copyOf(place);
    switch (random.nextInt(4)) {
      case 0 -> {
        String stray = incidents.anyActivity(random);
        @Nullable Object[] cells = stretch.get(0).cells.clone();
        layout.putLabel(cells, stray);
        insert(rows, from, List.of(new Draft(cells, EarlierMark.OBSERVED, stray, NO_TIME)));
      }
      case 1 -> place.clear();
      case 2 -> insert(rows, from + length, stretch);
      default -> {
        place.clear();
        int to = random.nextInt(rows.size());
        insert(rows, to < from ? to : to + 1, stretch);
      }
    }
  }

  /** As events that the original lacks, spread between their neighbours or a minute apart. */
  private void insert(List<Draft> rows, int at, List<Draft> more) {
    long before = rows.get(Math.max(0, at - 1)).time;
    long after = rows.get(Math.min(at, rows.size() - 1)).time;
    int gaps = more.size() + 1;
    long step = (at == 0 || at == rows.size()) ? 60 : (after - before) / gaps / SECOND;
    for (int i = 0; i < more.size(); i++) {
      long time = before + step * SECOND * (i + 1 - (at == 0 ? gaps : 0));
      Draft row = copy(more.get(i), (before == NO_TIME || after == NO_TIME) ? NO_TIME : time);
      row.cells[layout.width()] = null;
      rows.add(at + i, row);
    }
  }

  private Draft copy(Draft row, long time) {
    @Nullable Object[] cells = row.cells.clone();
    layout.putTime(cells, time);
    return new Draft(cells, row.mark, row.activity, time);
  }

  private void mislabel(Draft row, SplittableRandom random) {
    int column = layout.activityColumns().get(0);
    if (row.activity == null || !(row.cells[column] instanceof String label)) {
      return;
    }
    if (incidents.renaming().hits(row.activity, row.time)) {
      row.cells[column] = "STEP_" + (1000 + Math.floorMod(label.hashCode(), 9000));
    } else if (row.activity.equals(incidents.withIds()) && random.nextBoolean()) {
      row.cells[column] = label + " #" + random.nextInt(10_000, 100_000);
    } else if (random.nextDouble() < SLIPS && label.strip().length() > 3) {
      int at = random.nextInt(label.length() - 1);
      StringBuilder typed = new StringBuilder(label);
      row.cells[column] =
          switch (random.nextInt(5)) {
            case 0 -> typed.deleteCharAt(at).toString();
            case 1 -> typed.insert(at, label.charAt(at)).toString();
            case 2 -> typed.deleteCharAt(at).insert(at + 1, label.charAt(at)).toString();
            case 3 -> typed.deleteCharAt(at).insert(at, (char) random.nextInt('a', 'z')).toString();
            default -> label.toLowerCase(Locale.ROOT);
          };
    }
  }

  private void misdate(Draft row, SplittableRandom random) {
    if (row.activity != null && row.time != NO_TIME && random.nextDouble() < BAD_TIMES) {
      layout.clearTime(row.cells);
      if (random.nextInt(3) > 0) {
        LocalDate day =
            random.nextBoolean()
                ? PLACEHOLDERS.get(random.nextInt(PLACEHOLDERS.size()))
                : LocalDate.ofInstant(TimeParser.instant(row.time), layout.zone());
        layout.putTime(row.cells, TimeParser.micros(day.atStartOfDay(layout.zone()).toInstant()));
      }
    }
  }

  /** A second load comes after the first. A row that is sent again has a later time, if any. */
  private void duplicate(List<Draft> rows, SplittableRandom random) {
    List<Draft> again = new ArrayList<>();
    List<Draft> first = List.copyOf(rows);
    rows.clear();
    for (Draft row : first) {
      rows.add(row);
      if (incidents.doubleLoad().covers(row.time)) {
        again.add(copy(row, NO_TIME));
      } else if (row.activity != null && random.nextDouble() < RESENT) {
        long later = row.time + SECOND * random.nextInt(1, 31);
        rows.add(copy(row, row.time == NO_TIME ? NO_TIME : later));
      }
    }
    rows.addAll(again);
  }
}
