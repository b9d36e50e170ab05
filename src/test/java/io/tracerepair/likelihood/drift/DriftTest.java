package io.tracerepair.likelihood.drift;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Trace;
import io.tracerepair.testing.Orders;
import io.tracerepair.testing.Orders.Row;
import io.tracerepair.testing.Shop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftTest {
  private static final Orders LOG = Shop.USUAL.between(0, 100);
  private static final Profile PROFILE = new Profile(traces(Shop.before(40, LOG)), List.of());

  @Test
  void isSilentWhileNothingChangesHoweverTheCasesAreChosen() {
    Orders begun = Shop.USUAL.between(40, 100);
    Map<String, Long> ends = new HashMap<>();
    LOG.rows().forEach(row -> ends.put(row.order(), row.day()));
    for (int night = 40; night < 90; night++) {
      int day = night;
      assertThat(ids(Shop.night(day, LOG))).as("active on day %d", day).isEmpty();
      assertThat(ids(Shop.night(day, begun))).as("in a new table on day %d", day).isEmpty();
      assertThat(ids(Shop.USUAL.between(day, day + 1))).as("begun on day %d", day).isEmpty();
      assertThat(
              ids(
                  LOG.spoilt(
                      (row, random) -> ends.get(row.order()) == day ? List.of(row) : List.of())))
          .as("finished on day %d", day)
          .isEmpty();
    }
    assertThat(ids(LOG)).isEmpty();
  }

  @Test
  void aNewActivityIsOneFindingWithItsFigures() {
    Orders log =
        LOG.spoilt(
            (row, random) ->
                row.day() >= 60 && row.activity().equals("Pick goods")
                    ? List.of(row, row.named("Wrap goods").later(600))
                    : List.of(row));

    assertThat(findings(Shop.night(60, log)))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.id()).isEqualTo("drift:new:Wrap goods");
              assertThat(found.sentence())
                  .matches(
                      "'Wrap goods' is new: \\d\\d% of the cases have it, and none of the 1,200 .*");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"Receive order", "Ship goods", "Get payment"})
  void aStepThatStopsIsOneFindingWhereverItIs(String step) {
    Orders log =
        LOG.spoilt(
            (row, random) ->
                row.day() >= 60 && row.activity().equals(step) ? List.of() : List.of(row));

    assertThat(ids(lastDays(2, 61, log))).containsExactly("drift:stopped:" + step);
  }

  @Test
  void aChoiceThatHasShiftedIsFoundInRunningCasesAndInFinishedOnes() {
    Orders log = new Shop(0.7, 8).between(50, 70);

    assertThat(ids(lastDays(2, 60, log))).contains("drift:rate:Decline order");
    assertThat(ids(log))
        .contains("drift:rate:Decline order")
        .allMatch(id -> id.startsWith("drift:rate:"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 30})
  void aWaitThatHasMovedIsFoundWithBothMedians(double hours) {
    assertThat(findings(lastDays(3, 60, new Shop(0.15, hours).between(50, 70))))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.id()).isEqualTo("drift:wait:Ship goods");
              assertThat(found.sentence())
                  .startsWith("From 'Pick goods' to 'Ship goods' now takes")
                  .contains("against 8 hours");
              assertThat(found.drift().now() / 3600).isBetween(0.8 * hours, 1.2 * hours);
            });
  }

  @Test
  void lossesAllOverAreFoundThoughEveryShareStays() {
    assertThat(ids(Shop.night(60, Shop.lossy(0.25, LOG)))).containsExactly("drift:order");
  }

  @Test
  void aWeeklyBatchIsNoDriftOnItsDayOrOnTheOthers() {
    Orders log =
        LOG.spoilt(
            (row, random) ->
                List.of(
                    row.activity().equals("Get payment")
                        ? row.later((int) (7 - row.day() % 7) * 86_400)
                        : row));
    Profile profile = new Profile(traces(Shop.before(60, log)), List.of());

    for (int day = 60; day < 81; day++) {
      assertThat(new Drift(profile, traces(Shop.night(day, log))).findings(List.of()))
          .as("day %d", day)
          .isEmpty();
    }
  }

  /** The cases with a row in so many days. */
  private static Orders lastDays(int days, int last, Orders log) {
    Set<String> active =
        log.rows().stream()
            .filter(row -> row.day() <= last && row.day() > last - days)
            .map(Row::order)
            .collect(toSet());
    return Shop.before(last + 1, log)
        .spoilt((row, random) -> active.contains(row.order()) ? List.of(row) : List.of());
  }

  private static List<String> ids(Orders log) {
    return findings(log).stream().map(Finding::id).toList();
  }

  private static List<Finding> findings(Orders log) {
    return new Drift(PROFILE, traces(log)).findings(List.of());
  }

  private static List<TimedTrace> traces(Orders log) {
    return log.rows().stream()
        .collect(groupingBy(Row::order, TreeMap::new, toList()))
        .values()
        .stream()
        .map(
            rows ->
                new TimedTrace(
                    rows.get(0).order(),
                    new Trace(rows.stream().map(row -> new Event(row.activity())).toList()),
                    rows.stream().map(row -> row.time().toEpochMilli() * 1000).toList()))
        .toList();
  }
}
