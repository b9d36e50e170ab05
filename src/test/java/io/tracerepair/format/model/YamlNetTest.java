package io.tracerepair.format.model;

import static io.tracerepair.format.model.Models.transition;
import static io.tracerepair.format.model.Models.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracerepair.data.DataModel;
import io.tracerepair.data.Domain;
import io.tracerepair.data.PartialOrder;
import io.tracerepair.data.Rational;
import io.tracerepair.data.Type;
import io.tracerepair.data.Value;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Observability;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import io.tracerepair.repair.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlNetTest {
  static final String EVERYTHING =
      """
      name: all of it
      variables:
        n: {type: integer, min: 0, max: 100}
        price: {type: decimal, min: 0.1}
        due: {type: date, min: 2024-01-01, max: "2024-12-31T23:00:00-01:00"}
        urgent: boolean
        "org:note": string
        size: [1, 2, 3.5]
        risk: {values: [low, mid, high, odd], order: [[low, mid], [mid, high]]}
      initial: {i: 2}
      final: [o, o, spare]
      transitions:
        a: &common
          label: Check <&> "it"+complete
          inflows: [i, i]
          outflows: {p: 3, spare: 1}
          observable: always
          guard: >
            n' > 5 and
            risk <= mid
          updates: {n: {max: 10}, price: any, due: {min: 2024-06-01}, size: {min: 2}, urgent: true}
        b:
          <<: *common
          label: tau
          inflows: [{p: 3}]
          outflows: [o, o]
          guard:
          updates: {n: [], "org:note": [' x ', ''], colour: [red, 'no'], level: ['1', '2'], flag: [true]}
        c: {inflows: p, outflows: p, observable: never, updates: {colour: blue}}
      """;

  @Test
  void readsArcsMarkingsAndLabels() {
    DawNet net = yaml(EVERYTHING);
    assertThat(Models.flow(net))
        .containsExactly("a: 2*i -> 3*p spare", "b: 3*p -> 2*o", "c: p -> p");
    assertThat(Models.markings(net)).isEqualTo("2*i => spare 2*o");
    assertThat(net.labels()).containsExactly("Check <&> \"it\"", "tau");
    assertThat(net.transitions())
        .extracting(Transition::observability)
        .containsExactly(Observability.ALWAYS, Observability.ALWAYS, Observability.NEVER);
    assertThat(net.transitions())
        .extracting(t -> t.guard().toString())
        .containsExactly("n' > 5 and risk <= \"mid\"", "true", "true");
  }

  @Test
  void readsEveryTypeAndInfersThoseOfUndeclaredVariables() {
    DataModel data = yaml(EVERYTHING).data();
    assertThat(data.variables())
        .extracting(v -> v + " " + v.type())
        .containsExactly(
            "n integer",
            "price decimal",
            "due date",
            "urgent boolean",
            "org:note string",
            "size decimal",
            "risk string",
            "colour string",
            "level integer",
            "flag boolean");
    assertThat(data.find("colour").orElseThrow().domain())
        .isEqualTo(
            new Domain.Listed(
                Type.STRING, Set.of(Value.of("red"), Value.of("no"), Value.of("blue"))));
    PartialOrder risk = data.find("risk").orElseThrow().order();
    assertThat(risk.atMost(Value.of("low"), Value.of("high"))).isTrue();
    assertThat(risk.atMost(Value.of("low"), Value.of("odd"))).isFalse();
  }

  @Test
  void narrowsWritesToTheirVariablesDomains() {
    DawNet net = yaml(EVERYTHING);
    Rational june = Value.of(Instant.parse("2024-06-01T00:00:00Z")).magnitude();
    Rational newYear = Value.of(Instant.parse("2025-01-01T00:00:00Z")).magnitude();
    assertThat(transition(net, "a").updates())
        .extracting(Update::values)
        .containsExactly(
            new Domain.Range(Type.INTEGER, Rational.ZERO, Rational.of(10)),
            new Domain.Range(Type.DECIMAL, Rational.of(new BigDecimal("0.1")), null),
            new Domain.Range(Type.DATE, june, newYear),
            Domain.only(Type.BOOLEAN, Value.of(true)),
            new Domain.Listed(
                Type.DECIMAL, Set.of(Value.of(2), Value.of(Rational.of(new BigDecimal("3.5"))))));
    assertThat(transition(net, "b").updates())
        .contains(Update.delete(net.data().variables().get(0)));
  }

  @Test
  void jsonMeansWhatYamlDoes() {
    String json =
        """
        {
        \t"name": null, "variables": {"x": {"type": "decimal", "max": 0.30000000000000001}},
        \t"transitions": {"\\u00e4\\/": {"inflows": ["i"], "outflows": {"o": 2}, "guard": false,
        \t\t"updates": {"x": "any", "y": [true], "z": ["true"]}}}
        }
        """;
    String same =
        """
        variables: {x: {type: decimal, max: 0.30000000000000001}}
        transitions:
          ä/: {inflows: i, outflows: [o, o], guard: false, updates: {x: any, y: true, z: 'true'}}
        """;
    assertThat(Models.meaning(yaml(json))).isEqualTo(Models.meaning(yaml(same)));
    assertThatThrownBy(() -> yaml(json.replace("guard", "gaurd")))
        .hasMessage(
            "m.yaml, line 3, column 71: transition 'ä/' cannot have the key 'gaurd'; did you mean 'guard'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          request <= 5000 → 1 < 2 and reqest <= 5000 → line 37, column 22: in the guard of 'T6', at character 11: 'reqest' is not a variable; did you mean 'request'?
          loanType = s → "loanType = x" → line 17, column 24: in the guard of 'T2'
          loanType = s → !(loanType = w) → put a text that begins with ! in quotes
          loanType = s → ! (loanType = w) → line 17, column 12: the YAML tag '!' is not supported
          name: loan → name: !!java.io.File [x] → line 2, column 7: the YAML tag '!!java.io.File' is not supported
          transitions: → transition: → line 7, column 1: a model cannot have the key 'transition'; did you mean 'transitions'?
          T3: → T2: → line 18, column 3: the key 'T2' is already given on line 13
          inflows: [p2] → inflows: [p2 → this is not valid YAML or JSON
          inflows: [p2] → inflows: [] → line 23, column 3: transition 'T4' has no input place
          inflows: [p2] → inflows: {p2: 0} → line 25, column 19: the count of 'p2' in 'inflows': '0' is not a whole number from 1
          inflows: [p2] → inflows: [p22] → several places [start, p22] have no incoming arc; mark the initial place with 'initial:'
          name: loan → final: ende → line 2, column 8: no transition has the place 'ende'; did you mean 'end'?
          observable: never → observable: no → line 54, column 17: 'observable' cannot be 'no': expected maybe, always or never
          {request: any} → {requst: any} → line 32, column 15: 'requst' must be declared under 'variables', as this update lists no values; did you mean 'request'?
          {request: any} → {requst: [5]} → line 32, column 15: 'requst' is not declared, and no guard reads it; did you mean 'request'?
          {request: any} → {request: } → each item of the update of 'request' must be a single value, but is empty
          {request: any} → {request: [1.5]} → line 32, column 25: '1.5' is not an integer
          {loanType: [s, w]} → {loanType: [s, W]} → line 12, column 29: 'W' is not among the values declared for 'loanType'; did you mean 'w'?
          max: 30000 → max: 900000 → '900000' is not among the values declared for 'request'
          max: 30000 → max: 30,000 → cannot have the key '000'
          max: 30000 → max: -1 → no integer lies between the minimum and the maximum
          loan: {type: integer → loan: {type: int → line 6, column 16: there is no type 'int'; the types are integer, decimal, string, boolean, date
          loan: {type: integer → loan: {type: string → a string has no minimum or maximum
          loan: {type: integer, → loan: { → variable 'loan' needs a 'type' or 'values'
          loan: {type: integer, min: 0 → loan: {type: date, min: 2024 → '2024' is not a date such as
          [s, w] # → ['007', '7'] # → '007' and '7' are the same number
          [s, w] # → {values: [s, w], order: [[s, w], [w, s]]} # → the order has a cycle
          [s, w] # → [] # → has an empty list of values
          """)
  void saysWhereAndWhyItRefuses(String right, String wrong, String message) throws IOException {
    String text = Models.sample("loan.yaml").replace(right, wrong);
    assertThatThrownBy(() -> yaml(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("m.yaml")
        .hasMessageContaining(message);
  }
}
