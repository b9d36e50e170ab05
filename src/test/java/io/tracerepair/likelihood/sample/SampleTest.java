package io.tracerepair.likelihood.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.repair.Event;
import io.tracerepair.repair.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SampleTest {
  @Test
  void isBoundedAndTheSameHoweverTheLogIsCut() {
    Random random = new Random(1);
    List<TimedTrace> log = new ArrayList<>();
    for (int id = 0; id < 3000; id++) {
      int length = 1 + random.nextInt(200);
      log.add(
          new TimedTrace(
              "c" + id,
              new Trace(Collections.nCopies(length, new Event("a"))),
              Collections.nCopies(length, null)));
    }
    Sample whole = new Sample();
    log.forEach(whole::add);

    Collections.shuffle(log, random);
    List<Sample> parts = Stream.generate(Sample::new).limit(3).toList();
    log.forEach(timed -> parts.get(random.nextInt(3)).add(timed));

    assertThat(parts.stream().reduce(new Sample(), Sample::merge).cases())
        .isEqualTo(whole.cases())
        .hasSizeBetween(900, 1100);
  }

  @Test
  void partsSendOnlyTheirShareAndSayWhenThatWasTooLittle() {
    Draw<String> whole = new Draw<>(1);
    List<Draw<String>> even = Stream.generate(() -> new Draw<String>(20)).limit(20).toList();
    Draw<String> crowded = new Draw<>(20);
    for (int id = 0; id < 100_000; id++) {
      for (Draw<String> draw : List.of(whole, even.get(id % 20), crowded)) {
        draw.add("c" + id, "c" + id, 1 + id % 9);
      }
    }
    Draw<String> merged = new Draw<>(1);
    even.forEach(merged::merge);
    Draw<String> uneven = new Draw<>(1);
    uneven.merge(crowded);

    assertThat(even.stream().mapToInt(part -> part.cases().size()).sum())
        .isLessThan(whole.cases().size() * 3 / 2);
    assertThat(merged.cases()).isEqualTo(whole.cases());
    assertThat(merged.isShort()).isFalse();
    assertThat(uneven.isShort()).isTrue();
  }
}
