package io.tracerepair.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.report.Dashboard.Line;
import io.tracerepair.report.ProcessMap.Flow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessMapTest {
  private final Dashboard dashboard = new Dashboard();

  private static List<Line> lines(Stream<String> activities) {
    return activities.map(activity -> new Line(activity, 0, "")).toList();
  }

  private void add(String... activities) {
    dashboard.add(List.of(), lines(Stream.of(activities)), lines(Stream.of(activities)));
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 300})
  void aTangleIsThinnedToWaysFromStartToEndThatFitThePage(int activities) {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      List<String> steps = new ArrayList<>();
      for (int at = 0; at < activities; at = Math.max(0, at + random.nextInt(8) - 2)) {
        steps.add("Review the claim, part " + at);
      }
      add(steps.toArray(String[]::new));
    }

    ProcessMap map = dashboard.map();

    assertThat(map.activities()).hasSize(activities);
    assertThat(map.views())
        .extracting(view -> MapPicture.of(map, view).orElseThrow())
        .allMatch(picture -> NetDrawing.isReadable(picture.width(), 0))
        .allMatch(picture -> picture.ways().size() < 3 * picture.steps())
        .extracting(MapPicture::steps)
        .containsExactly(14, 50);
    List<Flow> flows = map.views().get(1).flows();
    Set<Integer> reached = new HashSet<>(Set.of(ProcessMap.START));
    Set<Integer> ending = new HashSet<>(Set.of(ProcessMap.END));
    for (int round = 0; round < flows.size(); round++) {
      flows.stream()
          .filter(way -> reached.contains(way.from()))
          .forEach(way -> reached.add(way.to()));
      flows.stream()
          .filter(way -> ending.contains(way.to()))
          .forEach(way -> ending.add(way.from()));
    }
    assertThat(reached).hasSize(52).isEqualTo(ending);
  }

  @Test
  void aWideChoiceIsAColumnAndWhatIsLeftOutIsBridged() {
    for (int i = 0; i < 48; i++) {
      add("open", "Handle a claim of the kind " + i, "close");
    }

    ProcessMap map = dashboard.map();

    assertThat(MapPicture.of(map, map.views().get(1)).orElseThrow().width()).isLessThan(1130);
    assertThat(map.activities().get(1).activity()).isEqualTo("open");
    assertThat(map.views().get(0).flows()).contains(new Flow(1, 0, 0, 48 - 12));
  }

  @Test
  void aRareActivityThatTheRepairChangedIsAmongTheMainOnes() {
    for (int i = 0; i < 60; i++) {
      add("open", "usual " + i % 30);
    }
    dashboard.add(List.of(), lines(Stream.of("open")), lines(Stream.of("open", "lost")));

    ProcessMap map = dashboard.map();

    assertThat(MapPicture.of(map, map.views().get(0)).orElseThrow().shapes())
        .extracting(MapPicture.Step::tip)
        .contains("lost");
  }
}
