package io.tracerepair.net;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.SharedData;
import io.tracerepair.data.DataModel;
import io.tracerepair.data.Guard;
import io.tracerepair.net.Bounds.Answer;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Nets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final int BRANCHES = 30;

  /** Each rule reads "inputs > outputs"; a place named twice has an arc of weight 2. */
  private static DawNet net(String... rules) {
    NetBuilder builder = new NetBuilder("net", new DataModel(List.of()));
    builder.markInitial(builder.place("start"), 1);
    builder.markFinal(builder.place("end"), 1);
    for (int i = 0; i < rules.length; i++) {
      List<List<Arc>> sides =
          Stream.of(rules[i].split(">"))
              .map(
                  side ->
                      Stream.of(side.strip().split(" "))
                          .map(p -> new Arc(builder.place(p), 1))
                          .toList())
              .toList();
      builder.transition(
          "t" + i, "t", Observability.MAYBE, sides.get(0), sides.get(1), Guard.TRUE, List.of());
    }
    return builder.build();
  }

  /** Parallel branches from a to c, the joins given, and whatever else. */
  private static DawNet wide(String... more) {
    Stream<String> branches =
        IntStream.range(0, BRANCHES)
            .boxed()
            .flatMap(i -> Stream.of("a" + i + " > b" + i, "b" + i + " > c" + i));
    return net(
        Stream.of(Stream.of("start > " + all("a")), branches, Stream.of(more))
            .flatMap(s -> s)
            .toArray(String[]::new));
  }

  private static String all(String prefix) {
    return IntStream.range(0, BRANCHES).mapToObj(i -> prefix + i).collect(joining(" "));
  }

  private static String said(DawNet net) {
    Bounds bounds = Bounds.of(net);
    return Stream.of(bounds.bounded(), bounds.safe())
        .map(finding -> finding.answer() + (finding.place() == null ? "" : " " + finding.place()))
        .collect(joining(", "));
  }

  @Test
  void thirtyParallelBranchesAreSafe() {
    assertThat(said(wide(all("c") + " > end"))).isEqualTo("YES, YES");
  }

  @Test
  void theConcurrentReferenceNetIsSafe() {
    assertThat(said(Nets.file(SharedData.path("a42/model.pnml"), Options.NONE)))
        .isEqualTo("YES, YES");
  }

  @Test
  void findsTwoTokensBehindThirtyParallelBranches() {
    assertThat(said(wide(all("c") + " > x y", "x > z", "y > z", "z > end"))).isEqualTo("YES, NO z");
  }

  @Test
  void findsAPlaceThatGrowsBehindThirtyParallelBranches() {
    assertThat(said(wide(all("c") + " > x", "x > x heap", "x > end")))
        .isEqualTo("NO heap, NO heap");
  }

  @Test
  void anArcWeightCanOverfillAPlace() {
    assertThat(said(net("start > p p", "p p > end"))).isEqualTo("YES, NO p");
  }

  /** Any two of x, y and z can be marked together, which misleads the pairs, but never all. */
  private static String[] twoOfThree(String source) {
    return new String[] {
      source + " > x y", source + " > y z", source + " > x z", "x y z > x y z heap"
    };
  }

  @Test
  void exploringSettlesWhatStructureCannot() {
    assertThat(said(net(twoOfThree("start")))).isEqualTo("YES, YES");
  }

  @Test
  void saysSoWhenNeitherCan() {
    assertThat(said(wide(twoOfThree(all("c"))))).isEqualTo("NOT_ESTABLISHED, NOT_ESTABLISHED");
  }

  @Property(tries = 300, seed = "7", shrinking = ShrinkingMode.OFF)
  void agreesWithListingTheMarkings(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> places = List.of("start", "p", "q", "r", "end");
    Supplier<String> side =
        () ->
            random
                .ints(1 + random.nextInt(3) / 2, 0, 5)
                .mapToObj(places::get)
                .collect(joining(" "));
    DawNet net =
        net(
            IntStream.range(0, 7)
                .mapToObj(i -> side.get() + " > " + side.get())
                .toArray(String[]::new));

    // Far more than any of these nets has, unless it is unbounded.
    int many = 2000;
    List<Marking> markings = new ArrayList<>(List.of(net.initialMarking()));
    Set<Marking> seen = new HashSet<>(markings);
    for (int i = 0; i < markings.size() && markings.size() < many; i++) {
      Marking from = markings.get(i);
      net.transitions().stream()
          .filter(from::enables)
          .map(from::after)
          .filter(seen::add)
          .forEach(markings::add);
    }
    List<Place> overfull =
        net.places().stream()
            .filter(p -> markings.stream().anyMatch(m -> m.tokens(p) > 1))
            .toList();

    Bounds bounds = Bounds.of(net);
    assertThat(bounds.bounded().answer())
        .isEqualTo(markings.size() < many ? Answer.YES : Answer.NO);
    assertThat(bounds.safe().answer()).isEqualTo(overfull.isEmpty() ? Answer.YES : Answer.NO);
    if (!overfull.isEmpty()) {
      assertThat(bounds.safe().place()).isIn(overfull);
    }
    Statistics.collect(bounds.bounded().answer(), bounds.safe().answer());
    Statistics.coverage(
        coverage -> {
          coverage.check(Answer.YES, Answer.NO).count(n -> n > 3);
          coverage.check(Answer.NO, Answer.NO).count(n -> n > 3);
        });
  }
}
