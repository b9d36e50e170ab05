package io.tracerepair.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalTest {
  @Property(tries = 500, seed = "1")
  void arithmeticIsExactAtAnySize(@ForAll BigDecimal a, @ForAll BigDecimal b) {
    Rational x = Rational.of(a);
    Rational y = Rational.of(b);
    assertThat(x.plus(y)).isEqualTo(Rational.of(a.add(b)));
    assertThat(x.minus(y)).isEqualTo(Rational.of(a.subtract(b)));
    assertThat(x.times(y)).isEqualTo(Rational.of(a.multiply(b)));
    assertThat(x.floor()).isEqualTo(Rational.of(a.setScale(0, RoundingMode.FLOOR)));
    assertThat(Integer.signum(x.compareTo(y))).isEqualTo(a.compareTo(b));
    if (b.signum() != 0) {
      assertThat(x.times(y).dividedBy(y)).isEqualTo(x);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.1,0.1",
    "31.3,31.3",
    "60000.0,60000",
    "2e23,200000000000000000000000",
    "1e-9,0.000000001",
    "-0.0,0",
    "0.30000000000000004,0.30000000000000004"
  })
  void aDoubleStandsForItsShortestDecimalText(double number, String text) {
    assertThat(Rational.ofShortestDecimal(number)).hasToString(text);
  }

  @Test
  void endlessDigitsAreShownAsAFraction() {
    assertThat(Rational.of(-2).dividedBy(Rational.of(6))).hasToString("-1/3");
  }
}
