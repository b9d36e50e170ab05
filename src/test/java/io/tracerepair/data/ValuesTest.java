package io.tracerepair.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValuesTest {
  private static final Variable A = new Variable(0, "a", Domain.any(Type.INTEGER));
  private static final Variable B = new Variable(1, "b", Domain.any(Type.STRING));
  private static final Variable C = new Variable(2, "c", Domain.any(Type.BOOLEAN));
  private static final Values ALL =
      Values.NONE.with(C, Value.of(true)).with(A, Value.of(1)).with(B, Value.of("x"));

  @Test
  void theyAreAMapInTheOrderOfTheDataModel() {
    Map<Variable, Value> plain = Map.of(A, Value.of(1), B, Value.of("x"), C, Value.of(true));

    assertThat(ALL.keySet()).containsExactly(A, B, C);
    assertThat(ALL).isEqualTo(plain).isEqualTo(Values.of(plain)).hasSameHashCodeAs(plain);
    assertThat(ALL.without(List.of(A, C))).isEqualTo(Map.of(B, Value.of("x")));
  }

  @Test
  void onlyAChangeMakesACopy() {
    assertThat(ALL.replaced((variable, value) -> value)).isSameAs(ALL);
    assertThat(ALL.replaced((variable, value) -> variable.equals(A) ? Value.of(2) : value))
        .containsEntry(A, Value.of(2))
        .isNotEqualTo(ALL);
  }
}
