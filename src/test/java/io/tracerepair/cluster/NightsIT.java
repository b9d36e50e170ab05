package io.tracerepair.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.tracerepair.cli.Run;
import io.tracerepair.testing.Orders;
import io.tracerepair.testing.Orders.Row;
import io.tracerepair.testing.Shop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A month of nightly merges into Iceberg, with nobody there but for the gates. */
@Tag("all")
class NightsIT {
  private static final int FIRST = 40;
  private static final int OUTAGE = 45;
  private static final int DOUBLE_LOAD = 54;
  private static final int LATE = 58;
  private static final int RENAMING = 62;
  private static final String CLEAN = "lake.db.orders";

  @TempDir Path temp;

  @Test
  void eachFaultTripsItsGateWithinTwoNightsAndNothingElseDoes() throws Exception {
    Orders truth = Shop.before(FIRST + 30, Shop.USUAL.between(0, FIRST + 30));
    Orders log =
        truth.spoilt(
            (row, random) -> {
              if (row.activity().equals("Ship goods")
                  && row.day() >= OUTAGE
                  && row.day() < OUTAGE + 3) {
                return List.of();
              }
              Row named =
                  row.activity().equals("Check credit") && row.day() >= RENAMING
                      ? row.named("Rate customer")
                      : row;
              return row.day() == DOUBLE_LOAD ? List.of(row, row) : List.of(named);
            });
    Row late =
        truth.rows().stream()
            .filter(row -> row.activity().equals("Ship goods") && row.day() == OUTAGE + 1)
            .findFirst()
            .orElseThrow();
    String rowsOfLate =
        "select repair_origin from %s_events where `case` = '%s' and activity = 'Ship goods'"
            .formatted(CLEAN, late.order());
    Path learnt = temp.resolve("orders.json");
    Path page = temp.resolve("orders.html");
    Map<Integer, String> alarms = new TreeMap<>();
    try (Lake lake = new Lake("3.5.10", temp)) {
      lake.sql(
          "create global temporary view rows using csv options (path '%s', header true, inferSchema true)",
          log.write(temp, false));
      lake.sql(
          """
          create table lake.db.raw using iceberg as select * from (
            select *, int((bigint(time) - %s) div 86400) night from global_temp.rows
            union all select '%s', '%s', timestamp '%s', '%s', %s)""",
          Orders.START.getEpochSecond(),
          late.order(),
          late.activity(),
          late.time(),
          late.user(),
          LATE);
      List<Object> decisions = new ArrayList<>();
      for (int night = FIRST; night < FIRST + 30; night++) {
        lake.sql(
            "create or replace global temporary view log as select * from lake.db.raw where night <= %s",
            night);
        if (night == FIRST || night == LATE + 2) {
          Run learning =
              lake.start(List.of("learn", "--log", "table:global_temp.log", "--output", learnt))
                  .call();
          assertThat(learning.exit()).as(learning.err()).isZero();
        }
        if (night == LATE) {
          assertThat(lake.sql(rowsOfLate)).containsExactly("inserted");
        }
        if (night == RENAMING + 3) {
          decisions.addAll(List.of("--accept", "label:Rate customer"));
        }
        List<Object> merge =
            new ArrayList<>(
                List.of(
                    "repair",
                    "--log",
                    "table:global_temp.log",
                    "--learnt",
                    learnt,
                    "--report",
                    page));
        merge.addAll(
            List.of("--output", "table:" + CLEAN, "--table-format", "iceberg", "--mode", "merge"));
        merge.addAll(List.of("--where", night == FIRST ? "true" : "night = " + night));
        merge.addAll(List.of("--fail-above", "lost=0,duplicates=0,labels=0,times=0,drift=0"));
        merge.addAll(decisions);
        Run run = lake.start(merge).call();
        assertThat(run.exit()).as(run.err()).isIn(0, 3);
        if (run.exit() == 3) {
          alarms.put(night, run.err());
        }
      }

      // The outage's rows come to light until two nights after it, when it is seen to be over.
      assertThat(alarms.keySet())
          .as(alarms.toString())
          .isSubsetOf(
              OUTAGE,
              OUTAGE + 1,
              OUTAGE + 2,
              OUTAGE + 3,
              OUTAGE + 4,
              DOUBLE_LOAD,
              RENAMING,
              RENAMING + 1,
              RENAMING + 2);
      assertThat(alarms.get(OUTAGE) + alarms.get(OUTAGE + 1))
          .contains("lost=0 tripped", "lost:Ship goods@2024-02-1");
      assertThat(alarms.get(DOUBLE_LOAD))
          .contains("duplicates=0 tripped", "duplicates:@2024-02-24");
      assertThat(alarms.get(RENAMING) + alarms.get(RENAMING + 1))
          .contains("labels=0 tripped", "label:Rate customer");
      assertThat(lake.sql(rowsOfLate)).containsExactly("observed");

      Map<String, List<String>> merged = new TreeMap<>();
      lake.sql(
              "select `case`, activity from %s_events where repair_origin != 'ignored' order by repair_position",
              CLEAN)
          .forEach(
              row ->
                  merged
                      .computeIfAbsent(row.substring(0, row.indexOf('|')), id -> new ArrayList<>())
                      .add(row.substring(row.indexOf('|') + 1)));
      assertThat(Maps.difference(merged, truth.sequences()).entriesDiffering()).isEmpty();
      assertThat(merged).hasSameSizeAs(truth.sequences());
      assertThat(page)
          .content()
          .contains("Run by run", "Run 1, ", "Missing events", "Repeated rows");
      assertThat(
              lake.sql(
                  "select count(*), string(accepted) from %s_runs where learnt = '%s' group by learnt_sha256, accepted",
                  CLEAN, learnt))
          .containsExactlyInAnyOrder("20|[]", "5|[]", "5|[label:Rate customer]");
    }
  }
}
