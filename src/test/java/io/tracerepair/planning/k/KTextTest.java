package io.tracerepair.planning.k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracerepair.planning.Fixtures;
import io.tracerepair.planning.encoding.Encoding;
import io.tracerepair.planning.encoding.Reduction;
import io.tracerepair.repair.TraceNet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class KTextTest {
  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void whatIsPrintedParsesBackToTheSameProblem(@ForAll long seed) {
    TraceNet trace = Fixtures.randomProblem(new Random(seed));
    PlanningProblem problem = new Encoding(new Reduction(trace.net()).apply(trace), 9).problem();
    List<Statement> rules =
        problem.always().stream().filter(s -> !(s instanceof Statement.Heading)).toList();

    assertThat(KParser.parse(KText.plan(problem), KText.background(problem)))
        .isEqualTo(
            new PlanningProblem(
                problem.background(),
                problem.fluents(),
                problem.actions(),
                rules,
                problem.initially(),
                problem.goal(),
                9));
  }

  @Test
  void theTreeHoldsNoFreeText() {
    assertThatThrownBy(() -> Atom.of("p", "a). q(b"))
        .hasMessage("'a). q(b' is not an identifier of K");
    assertThatThrownBy(() -> Atom.of("P")).hasMessage("'P' is not an identifier of K");
    assertThatThrownBy(() -> new Statement.Heading("a\nb."))
        .hasMessageEndingWith("is not plain words");
  }
}
