package io.tracerepair.cluster;

import static io.tracerepair.cluster.OnACluster.MODEL;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Lake3IT extends OnALake {
  private static final Path RESOURCES = Path.of("src/test/resources").toAbsolutePath();

  Lake3IT() {
    super("3.5.10");
  }

  @Test
  void oddColumnsInTheSessionsDeltaCatalog() throws Exception {
    oddColumnsSurviveAMergeAndAnOverwrite("delta", "default.odd", "filePath");
  }

  @Test
  void twoOverwritesAtOnceInIceberg() throws Exception {
    ofTwoRunsAtOnceOneFailsAndLeavesNoRow("iceberg", "overwrite");
  }

  /**
   * Release 2b22d6f wrote these tables, of cases A to C in the log of release 1.0.0. Do not make
   * them anew. Iceberg's paths in them are relative to the working folder.
   */
  @ParameterizedTest
  @ValueSource(strings = {"delta", "iceberg"})
  void theReleasedTablesTakeAMerge(String format) throws Exception {
    Path tables = RESOURCES.resolve("lake-2b22d6f.zip");
    Launched.start(temp, Map.of(), List.of("unzip", "-qn", tables)).exits(0);
    UnaryOperator<String> table =
        suffix ->
            format.equals("delta")
                ? "delta.`" + temp.resolve("released/delta/loans" + suffix) + "`"
                : "released.db.loans" + suffix;
    Path release = RESOURCES.resolve("release-1.0.0");
    List<Object> merge =
        repair(
            format,
            table.apply(""),
            release.resolve("loan.csv"),
            "--mode",
            "merge",
            "--alternatives",
            1);
    merge.set(2, release.resolve("loan.yaml"));
    merge.addAll(List.of("--where", "`case:concept:name` in ('C', 'E')"));

    succeeds(merge);

    assertThat(
            lake.sql(
                "select case_id, status, run_number, count(*) from %s join %s using (run_id) join %s on case_id = `case:concept:name` group by all",
                table.apply("_cases"), table.apply("_runs"), table.apply("_events")))
        .containsExactlyInAnyOrder(
            "A|repaired|1|7", "B|repaired|1|7", "C|repaired|2|7", "E|fitting|2|7");
    refused(with(merge, "--fix", "labels"), "--fix is 'labels', but was the default");

    succeeds(with(merge, "--fix", "lost,labels"));

    assertThat(
            lake.sql(
                "select case_id, kind, run_number, count(*) = max(inserted) from %s join %s using (run_id) join %s using (case_id) where now = 'inserted' and changes_version is not null group by all",
                table.apply("_changes"), table.apply("_runs"), table.apply("_cases")))
        .containsExactly("C|lost|3|true");
    refused(merge, "--fix is the default, but was 'lost,labels'");
  }

  private static List<Object> with(List<Object> words, Object... more) {
    return Stream.concat(words.stream(), Stream.of(more)).toList();
  }

  @Test
  void whatCannotBeMergedOrStoredIsRefusedBeforeAnyCommit() throws Exception {
    String name = "lake.db.kept";
    String event = "'issue loan' activity, ";
    Path log = parquet(event + "'1' case_id, 'x' note");
    Path nested = parquet(event + "'1' case_id, 1 `a.b`, named_struct('b', 2) a");
    Path span = parquet(event + "'1' case_id, interval '1' day span");
    refused(repair("iceberg", name, nested), "no row was written");
    assertThat(temp.resolve("db/kept_cases")).doesNotExist();
    succeeds(repair("iceberg", name, log));
    String commits = "select count(*) from lake.db.kept_cases.metadata_log_entries";
    List<String> before = lake.sql(commits);

    refused(repair("iceberg", name, log), "hold an earlier result");
    refused(merge(name, log, "--alternatives", 1), "--alternatives is '1', but was the default");
    List<Object> otherModel = merge(name, log);
    otherModel.set(2, Path.of("sample-logs/loan.pnml").toAbsolutePath());
    refused(otherModel, "the model's file differs");
    refused(merge(name, "table:" + name + "_events"), "is the log");
    refused(
        merge(name, parquet(event + "'1' case_id, 7 note")),
        "the column 'note' is string, but this run has int");
    refused(
        merge(name, parquet(event + "'1' `Case ID`")),
        "the case column is 'Case ID', but was 'case_id'");
    refused(merge(name, span), "no row was written");
    lake.sql("alter table %s_events add column _pos string", name);
    refused(merge(name, log), "RENAME COLUMN _pos TO _pos_2");

    assertThat(lake.sql(commits)).isEqualTo(before);
  }

  @Test
  void aMergeLearnsFromTheWholeLogAndMustCoverAnUnfinishedRun() throws Exception {
    Path full = temp.resolve("likeliest");
    succeeds(
        List.of(
            "repair",
            "--model",
            MODEL,
            "--log",
            SAMPLE,
            "--output",
            full,
            "--choose",
            "likeliest"));
    String name = "lake.db.likely";

    succeeds(likeliest(name, "!= 'B'"));
    succeeds(likeliest(name, "= 'B'"));

    lake.assertSame(name + "_cases", full.resolve("cases"));
    lake.sql("delete from %s_runs where run_number = 2", name);
    refused(
        likeliest(name, "= 'C'"),
        "an earlier run is unfinished, and this one does not read all its cases, such as 'B'");
  }

  @Test
  void aTableOfOthersIsLeftAlone() throws Exception {
    lake.sql("create table lake.db.theirs_cases using iceberg as select 'x' as run_id");

    refused(
        repair("iceberg", "lake.db.theirs", SAMPLE, "--mode", "overwrite"),
        "lake.db.theirs_cases: is no table of Trace Repair");
    refused(repair("delta", "a;b", SAMPLE), "--output cannot be 'table:a;b'");
    assertThat(lake.sql("select * from lake.db.theirs_cases")).containsExactly("x");
  }

  /** The second night brings new cases, and late events of some of the first night's. */
  @Test
  void theNightlyRecipeAsPrintedEqualsAFullRunAfterARunThatEndedHalfWay() throws Exception {
    String log = "lake.raw.loans";
    lake.sql(
        "create global temporary view sample using csv options (path '%s', header true, inferSchema true)",
        OnACluster.manyLoans(temp, 100));
    String rows =
        "from global_temp.sample where `time:timestamp` != 'never' and (`case:concept:name` rlike '7.$' and `org:resource` != 'Ada')";
    lake.sql(
        "create table %s using iceberg as select *, timestamp '2024-01-01' ingested_at %s = false",
        log, rows);
    succeeds(merge("lake.clean.loans", "table:" + log));
    lake.sql("insert into %s select *, timestamp '2999-01-02' %s", log, rows);
    List<String> queries = blocks("docs/lakes.md", "sql");
    String cases = "select run_id, count(*) from (%s) group by 1";
    List<String> before = lake.sql(cases, "select * from lake.clean.loans_cases");

    // A run cleans nothing up, so one that cannot write its events ends as a killed one does.
    String codec =
        "alter table lake.clean.loans_events set tblproperties ('write.parquet.compression-codec' = '%s')";
    lake.sql(codec, "broken");
    List<Object> second =
        merge("lake.clean.loans", "table:" + log, "--where", "ingested_at > '2999'");
    assertThat(lake.start(second).call().exit()).isOne();
    lake.sql(codec, "zstd");
    assertThat(lake.sql(cases, "select * from lake.clean.loans_cases")).hasSize(2);
    assertThat(lake.sql(cases, "select * from lake.clean.loans_events")).hasSize(1);
    String version = lake.sql(queries.get(0)).get(0).split("\\|", -1)[1];
    assertThat(lake.sql(cases, queries.get(1).replace("8312", version))).isEqualTo(before);
    nightly("2999-01-01");

    Path full = temp.resolve("full");
    succeeds(List.of("repair", "--model", MODEL, "--log", "table:" + log, "--output", full));
    for (String table : List.of("events", "cases")) {
      lake.assertSame("lake.clean.loans_" + table, full.resolve(table));
    }
    assertThat(temp.resolve("reports/loans-2999-01-01.html")).content().contains("Run by run");
  }

  /** Runs the recipe with a Spark that has no format of its own. */
  private void nightly(String since) throws Exception {
    SparkHome plain = SparkHome.of("3.5.10");
    Path submit = Files.createDirectories(temp.resolve("bin")).resolve("spark-submit");
    Files.writeString(
        submit,
        plain.java("org.apache.spark.deploy.SparkSubmit").stream()
            .map(word -> "'" + word + "'")
            .collect(joining(" ", "#!/bin/sh\nexec ", " --conf spark.ui.enabled=false \"$@\"\n")));
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    for (Path file : List.of(SparkHome.JAR, MODEL)) {
      Files.copy(file, temp.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
    }
    Map<String, String> environment = new HashMap<>(plain.environment(temp));
    environment.put("PATH", submit.getParent() + ":" + System.getenv("PATH"));
    environment.put("LAKE", temp.toString());
    environment.put("SINCE", since);
    environment.put(
        "ICEBERG_JAR",
        SparkHome.of("3.5.10", "lake-3.5")
            .folder()
            .resolve("jars/iceberg-spark-runtime-3.5_2.12-1.12.0.jar")
            .toString());
    String recipe =
        blocks("docs/clusters.md", "sh").stream()
            .filter(block -> block.contains("--mode merge"))
            .findFirst()
            .orElseThrow();
    Launched.start(temp, environment, List.of("bash", "-c", recipe)).exits(0);
  }

  private static List<String> blocks(String page, String language) throws Exception {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static List<Object> likeliest(String name, String ids) {
    return merge(name, SAMPLE, "--choose", "likeliest", "--where", "`case:concept:name` " + ids);
  }

  private static List<Object> merge(String name, Object log, Object... more) {
    List<Object> words = repair("iceberg", name, log, more);
    words.addAll(List.of("--mode", "merge"));
    return words;
  }
}
