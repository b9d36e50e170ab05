package io.tracerepair.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.report.Dashboard.ActivityFigure;
import io.tracerepair.report.Dashboard.Figure;
import io.tracerepair.report.Dashboard.Line;
import io.tracerepair.report.Dashboard.PairFigure;
import java.util.List;
import org.junit.jupiter.api.Test;

class DashboardTest {
  private static final Line A = new Line("A", 0, "Ann");
  private static final Line B = new Line("B", 10_000_000, "Bob");
  private static final Line C = new Line("C", 30_000_000, "Cat");

  @Test
  void errorsAreDistancesFromTheTruth() {
    Dashboard lost = new Dashboard();
    lost.add(List.of(A, B, C), List.of(A, B), List.of(A, B, new Line("C", 25_000_000, "")));
    Dashboard doubled = new Dashboard();
    doubled.add(List.of(A, B), List.of(A, A, B), List.of(A, B));
    Dashboard both = lost.merge(doubled);

    assertThat(both.activityError()).isEqualTo(new Figure(2, 0));
    assertThat(both.followsError()).isEqualTo(new Figure(2, 0));
    assertThat(both.handoverError()).isEqualTo(new Figure(1, 1));
    assertThat(both.durationError()).isEqualTo(new Figure(20, 5));
    assertThat(both.shown(1).meanCaseSeconds()).isEqualTo(new Figure(10, 17));
  }

  @Test
  void showsWhatMovedMostAndNotWhatStayed() {
    Dashboard dashboard = new Dashboard();
    dashboard.add(List.of(), List.of(A, C), List.of(A, B, C));
    dashboard.add(List.of(), List.of(A, new Line("B", 90_000_000, "Bob")), List.of(A, B));

    Dashboard.Shown shown = dashboard.shown(20);
    assertThat(shown.events()).isEqualTo(new Figure(4, 5));
    assertThat(shown.allHandovers()).isEqualTo(new Figure(2, 3));
    assertThat(shown.mostChanged().activities()).containsExactly(new ActivityFigure("B", 1, 2));
    assertThat(shown.mostChanged().waitSeconds()).containsExactly(new PairFigure("A", "B", 90, 10));
  }

  @Test
  void forgottenCountsKeepTheirErrors() {
    Dashboard dashboard = new Dashboard();
    int cases = 2 * Commonest.CAPACITY;
    for (int id = 0; id < cases; id++) {
      dashboard.add(List.of(A), List.of(new Line("A #" + id, 0, "")), List.of(A));
    }
    assertThat(dashboard.activityError()).isEqualTo(new Figure(2L * cases, 0));
    assertThat(dashboard.shown(cases).activities()).hasSizeLessThanOrEqualTo(Commonest.CAPACITY);
    assertThat(dashboard.shown(1).exact()).isFalse();
  }
}
