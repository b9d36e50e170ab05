package io.tracerepair.likelihood.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.SharedData;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.RepairedRow;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Status;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Mended;
import io.tracerepair.testing.Nets;
import io.tracerepair.testing.Orders;
import io.tracerepair.testing.Repaired;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static final DawNet COMPLAINT =
      Nets.file(Path.of("sample-logs/complaint.yaml"), Options.NONE);

  @TempDir Path temp;

  @Test
  void spoiltRowsGetTheirPlaceBackEvenFromAShuffledInput() throws IOException {
    TimeTrial trial = TimeTrial.of(Orders.of(1000).write(temp, false), "Asia/Kolkata", temp);

    assertThat(trial.times(1, false).placed()).isEqualTo(1);
    assertThat(trial.times(1, false).covered()).isBetween(0.85, 0.97);
    TimeTrial.Times shuffled = trial.times(1, true);
    assertThat(shuffled.placed()).isGreaterThan(0.8);
    assertThat(shuffled.covered()).isGreaterThan(0.85);
    assertThat(trial.ties(1, 0.5).apart()).isGreaterThan(0.98);
  }

  @Test
  void aRealLogComesBackBetterThanByMidpoints() throws IOException {
    TimeTrial trial = TimeTrial.of(SharedData.path("resources/helpdesk.csv.gz"), "UTC", temp);

    TimeTrial.Times times = trial.times(1, false);
    assertThat(times.error()).isLessThan(0.5);
    assertThat(times.covered()).isBetween(0.85, 0.95);
    assertThat(trial.ties(1, 1).all()).isGreaterThan(0.88);
    assertThat(trial.days(1)).isGreaterThan(0.95);
    assertThat(trial.moved()).isZero();
  }

  /** Trips are logged by the day, a batch runs at 02:00, and people work on weekdays. */
  private static List<String> trips() {
    Random random = new Random(1);
    ZoneId zone = ZoneId.of("Europe/Rome");
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 300; id++) {
      LocalDate day = LocalDate.of(2024, 1, 1).plusDays(id);
      LocalDate work = day.plusDays(1 + random.nextInt(5));
      work = work.plusDays(work.getDayOfWeek().getValue() > 5 ? 2 : 0);
      lines.add(id + ",Start trip," + day);
      lines.add(
          id
              + ",Claim,"
              + work.atTime(9, 0).plusSeconds(random.nextInt(28_800)).atZone(zone).toInstant());
      lines.add(id + ",Batch," + day.plusDays(9).atTime(2, 0).atZone(zone).toInstant());
    }
    return lines;
  }

  private Path csv(List<String> lines) throws IOException {
    return Files.writeString(
        temp.resolve("log.csv"), "case,activity,time\n" + String.join("\n", lines));
  }

  @Test
  void daysAndBatchesAreNoFaults() throws IOException {
    assertThat(Mended.of(csv(trips())).findings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "soon", "1899-12-30", "1970-01-01T01:00+01:00", "9999-12-31 23:59:59"})
  void anEstimateKeepsWorkingHours(String time) throws IOException {
    List<String> lines = trips();
    for (int id = 0; id < 7; id++) {
      lines.set(3 * id + 1, id + ",Claim," + time);
    }
    Mended mended = Mended.of(csv(lines));

    assertThat(mended.findings()).singleElement().matches(one -> one.applied() && one.rows() == 7);
    assertThat(estimates(mended))
        .hasSize(7)
        .map(estimate -> instant(estimate.when().time()).atZone(ZoneId.of("UTC")))
        .allMatch(at -> at.getDayOfWeek().getValue() < 6 && at.getHour() >= 7 && at.getHour() < 16);
    assertThat(estimates(Mended.of(csv(lines), DawNet.NONE, "", 7))).isEqualTo(estimates(mended));
  }

  @Test
  void aDateStaysOnItsDay() throws IOException {
    List<String> lines = trips();
    lines.set(1, "0,Claim,2024-01-06T00:00:00-05:00");

    assertThat(estimates(Mended.of(csv(lines))))
        .singleElement()
        .satisfies(
            one ->
                assertThat(List.of(one.when().low(), one.when().time(), one.when().high()))
                    .isSorted()
                    .map(TimesTest::instant)
                    .allMatch(at -> at.minusSeconds(5 * 3600).toString().startsWith("2024-01-06")));
  }

  @Test
  void aClockThatStartsIn1970HasNoPlaceholders() throws IOException {
    Path log =
        csv(List.of("1,a,1970-01-01", "1,b,1970-01-01 00:05", "2,a,1970-01-01", "2,b,1970-03-01"));

    assertThat(Mended.of(log).findings()).noneMatch(one -> one.id().contains("placeholder"));
  }

  @Test
  void aCaseWithoutAnyTimeStaysAsItIs() throws IOException {
    List<String> lines = trips();
    lines.addAll(List.of("x,Claim,1900-01-01", "x,Batch,"));
    Mended mended = Mended.of(csv(lines));

    assertThat(mended.findings()).hasSize(2).noneMatch(one -> one.applied());
    assertThat(estimates(mended)).isEmpty();
  }

  @Test
  void noInsertedTimeComesFromAPlaceholderEvenIfTimesAreNotMended() throws IOException {
    DawNet net =
        Nets.yaml(
            """
            transitions:
              a: {inflows: [start], outflows: [p]}
              b: {inflows: [p], outflows: [q]}
              c: {inflows: [q], outflows: [end]}
            """);
    Repaired repaired = Repaired.of(net, csv(List.of("1,a,1900-01-01", "1,c,2024-05-01")), "");
    RepairedCase one = repaired.get("1");

    assertThat(Repaired.story(one)).isEqualTo("1 repaired: a +b c");
    assertThat(one.rows())
        .map(row -> repaired.cells(one, row, "time").substring(0, 4))
        .containsExactly("1900", "2024", "2024");
    assertThat(one.rows().get(0).suspicions())
        .singleElement()
        .matches(why -> !why.applied() && why.fault().id().equals("times:placeholder@1900-01-01"));
  }

  @Test
  void anEstimateKeepsAModelsDeadline() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 40; id++) {
      lines.add(id + ",receive complaint,2024-01-01T09:10:11Z");
      lines.add(id + ",answer," + (id == 0 ? "" : "2024-02-01T10:11:12Z"));
      lines.add(id + ",close complaint,2024-02-02T11:12:13Z");
    }
    RepairedCase one = Repaired.of(COMPLAINT, csv(lines), "fix=lost,times").get("0");

    assertThat(one.outcome().status()).isEqualTo(Status.FITTING);
    RepairedRow answer = one.rows().get(1);
    assertThat(List.of(answer.time(), answer.when().high()))
        .map(TimesTest::instant)
        .allMatch(at -> at.toString().startsWith("2024-01-16"));
  }

  @Test
  void anUnreadableTimeIsAProblemUnlessTimesAreMended() throws IOException {
    Path log = csv(List.of("1,a,2024-01-01", "1,b,soon"));

    assertThat(Mended.of(log, DawNet.NONE, "fix=labels", 1).cases().get(0).problems()).hasSize(1);
    assertThat(Mended.of(log).cases().get(0).problems()).isEmpty();
  }

  private static List<LoggedRow.Estimate> estimates(Mended mended) {
    return mended.cases().stream()
        .flatMap(one -> one.rows().stream())
        .map(LoggedRow::estimate)
        .filter(estimate -> estimate != null)
        .toList();
  }

  private static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }
}
