package io.tracerepair.log;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonWriter;
import io.tracerepair.format.table.RawCell;
import io.tracerepair.log.names.ColumnNames;
import io.tracerepair.repair.Change;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row's changes in a cell of its own, so that they travel with it into the next repair. They are
 * JSON text, which every format of logs can hold.
 */
public final class StoredChanges {
  private static final Gson JSON = new Gson();

  private StoredChanges() {}

  /** Null if there are none. */
  public static @Nullable String text(List<Change> changes) {
    if (changes.isEmpty()) {
      return null;
    }
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setSerializeNulls(false);
      json.setStrictness(Strictness.LENIENT);
      json.beginArray();
      for (Change change : changes) {
        json.beginObject().name("kind").value(change.kind().toString());
        json.name("column").value(change.column());
        json.name("was").value(change.was()).name("now").value(change.now());
        json.name("probability").value(change.probability());
        json.name("finding").value(change.finding()).endObject();
      }
      json.endArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static List<Change> parse(String text) throws UnreadableCell {
    Change[] changes;
    try {
      changes = RawCell.isAbsent(text) ? new Change[0] : JSON.fromJson(text, Change[].class);
    } catch (JsonParseException | NumberFormatException e) {
      changes = null;
    }
    if (changes == null || !Stream.of(changes).allMatch(StoredChanges::isWhole)) {
      throw new UnreadableCell(
          ColumnNames.CHANGES, RawCell.quoted(text) + " is not a list of changes");
    }
    return List.of(changes);
  }

  private static boolean isWhole(@Nullable Change change) {
    return change != null
        && change.kind() != null
        && (change.column() != null
            || change.is(Change.INSERTED)
            || change.is(Change.IGNORED)
            || (change.is(Change.MOVED) && String.valueOf(change.was()).matches("[1-9]\\d{0,8}")));
  }

  /** Gives each row its original place, by taking back earlier insertions and moves. */
  static void findPlaces(List<LoggedRow> rows) {
    List<LoggedRow> original = new ArrayList<>();
    List<LoggedRow> moved = new ArrayList<>();
    for (LoggedRow row : rows) {
      // An inserted row that was set aside since has lost its mark.
      if (row.origin() != LoggedRow.EarlierMark.INSERTED
          && !Iterables.any(row.changes(), change -> change.is(Change.INSERTED))) {
        (movedFrom(row) == 0 ? original : moved).add(row);
      }
    }
    moved.sort(Comparator.comparingInt(StoredChanges::movedFrom));
    moved.forEach(row -> original.add(Math.min(movedFrom(row) - 1, original.size()), row));
    for (int i = 0; i < original.size(); i++) {
      original.get(i).setPlace(i + 1);
    }
  }

  /** 0 if it was not moved. */
  private static int movedFrom(LoggedRow row) {
    for (Change change : row.changes()) {
      if (change.is(Change.MOVED)) {
        return Integer.parseInt(requireNonNull(change.was()));
      }
    }
    return 0;
  }
}
