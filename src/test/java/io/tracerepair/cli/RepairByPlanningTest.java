package io.tracerepair.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.planning.Fixtures;
import io.tracerepair.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairByPlanningTest {
  @TempDir Path folder;

  private Run repair(Object model, String engine) {
    return Run.of(
        "repair",
        "--model",
        model,
        "--log",
        "sample-logs/loan.csv",
        "--engine",
        engine,
        "--output",
        folder.resolve(engine));
  }

  private List<Row> rows(String engine, String table, String where, String... columns) {
    return TestSpark.session()
        .read()
        .parquet(folder.resolve(engine).resolve(table).toString())
        .where(where)
        .selectExpr(columns)
        .collectAsList();
  }

  @Test
  void clingoAndTheSearchAgreeOnTheLoanSample() {
    Fixtures.clingo();
    for (String engine : List.of("search", "clingo")) {
      Run run = repair("sample-logs/loan.yaml", engine);
      assertThat(run.exit()).as(run.err()).isZero();
    }

    String[] columns = {"case_id", "status", "inserted", "minimal", "repairs", "reason"};
    assertThat(rows("clingo", "cases", "true", columns))
        .hasSize(10)
        .containsExactlyInAnyOrderElementsOf(rows("search", "cases", "true", columns));
    assertThat(
            rows(
                "clingo",
                "events",
                "`case:concept:name` = 'C' and repair_transition = 'T1'",
                "repair_origin",
                "loanType"))
        .map(row -> row.mkString(" "))
        .containsExactly("inserted w");
  }

  @Test
  void aModelThatCannotBeEncodedLeavesNoOutput() throws IOException {
    String loan = Files.readString(Path.of("sample-logs/loan.yaml"));
    Path model =
        Files.writeString(
            folder.resolve("loan.yaml"),
            loan.replace("request <= 5000", "request + loan' <= 5000"));

    Run run = repair(model, "clingo");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("transition 'T6'", "request + loan' <= 5000", "--engine search");
    assertThat(folder.resolve("clingo")).doesNotExist();
  }
}
