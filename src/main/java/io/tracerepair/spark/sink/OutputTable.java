package io.tracerepair.spark.sink;

import io.tracerepair.cleansing.CaseChanges;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.StoredChanges;
import io.tracerepair.log.names.ColumnNames;
import io.tracerepair.repair.Change;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Repair;
import io.tracerepair.spark.sink.OutputColumns.PlacedChange;
import io.tracerepair.spark.sink.OutputColumns.RankedRepair;
import io.tracerepair.spark.source.LogSchema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The tables of a result. */
public enum OutputTable {
  EVENTS,
  CASES,
  ALTERNATIVES,
  PROBLEMS,
  CHANGES;

  static final List<OutputTable> ALL = List.of(values());

  StructType schema(LogLayout layout) {
    return switch (this) {
      case EVENTS -> eventSchema(layout);
      case CASES -> OutputColumns.CASE.schema();
      case ALTERNATIVES -> OutputColumns.ALTERNATIVE.schema();
      case PROBLEMS -> LogSchema.PROBLEMS;
      case CHANGES -> OutputColumns.CHANGE.schema();
    };
  }

  /** What a case adds to this table. */
  List<Row> rowsOf(RepairedCase repaired) {
    return rowsOf(repaired, CaseChanges.of(repaired));
  }

  /** The same, given its {@link CaseChanges}, which several tables show. */
  List<Row> rowsOf(RepairedCase repaired, List<List<Change>> changes) {
    LoggedCase logged = repaired.logged();
    return switch (this) {
      case EVENTS -> Arrays.asList(events(repaired, changes));
      case CASES ->
          Arrays.asList(
              OutputColumns.CASE.rows(
                  repaired, logged.isCase() ? List.of(repaired.outcome()) : List.of()));
      case ALTERNATIVES ->
          Arrays.asList(OutputColumns.ALTERNATIVE.rows(repaired, ranked(repaired.outcome())));
      case PROBLEMS ->
          logged.problems().isEmpty()
              ? List.of()
              : logged.problems().stream().map(LogSchema::row).toList();
      case CHANGES -> Arrays.asList(OutputColumns.CHANGE.rows(repaired, placed(changes)));
    };
  }

  private static StructType eventSchema(LogLayout layout) {
    StructType schema = LogSchema.of(layout);
    for (StructField field : OutputColumns.EVENT.schema().fields()) {
      schema = schema.add(field);
    }
    return layout.listsChanges() ? schema.add(ColumnNames.CHANGES, DataTypes.StringType) : schema;
  }

  private static Row[] events(RepairedCase repaired, List<List<Change>> changes) {
    int own = repaired.layout().width();
    int width = own + OutputColumns.EVENT.width() + (changes.isEmpty() ? 0 : 1);
    Row[] rows = new Row[repaired.rows().size()];
    for (int i = 0; i < rows.length; i++) {
      RepairedRow row = repaired.rows().get(i);
      @Nullable Object[] cells = repaired.cells(row, width);
      if (!changes.isEmpty()) {
        cells[width - 1] = StoredChanges.text(changes.get(i));
      }
      rows[i] = OutputColumns.EVENT.filled(cells, own, repaired, row);
    }
    return rows;
  }

  private static List<PlacedChange> placed(List<List<Change>> byRow) {
    List<PlacedChange> placed = new ArrayList<>();
    for (int i = 0; i < byRow.size(); i++) {
      for (Change change : byRow.get(i)) {
        placed.add(new PlacedChange(i + 1, change));
      }
    }
    return placed;
  }

  private static List<RankedRepair> ranked(Outcome outcome) {
    List<RankedRepair> ranked = new ArrayList<>();
    if (outcome instanceof Outcome.Solved solved) {
      for (Repair repair : solved.alternatives()) {
        ranked.add(new RankedRepair(ranked.size() + 1, repair));
      }
    }
    return ranked;
  }
}
