package io.tracerepair.benchmark;

import io.tracerepair.data.Assignment;
import io.tracerepair.data.Domain;
import io.tracerepair.data.Guard;
import io.tracerepair.data.Rational;
import io.tracerepair.data.Term;
import io.tracerepair.data.Type;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.State;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Trace;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Random complete runs of any model, with values drawn from the whole of each domain, of which a
 * share of the events is then lost. A case depends on the seed and its number alone.
 */
public final class LogGenerator implements Serializable {
  private static final int LONGEST_RUN = 300;
  private static final int TRIES = 1000;
  private static final int UNBOUNDED = 1_000_000;
  private static final long YEAR = Duration.ofDays(365).toMillis();
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  /** A logged event, with a value or null for each variable of the model. */
  public record Logged(String activity, Instant time, List<Value> values) {}

  private final DawNet net;
  private final double loss;
  private final long seed;

  /** The values that guards name. Drawn by chance alone, they would never come up. */
  private final Map<Variable, List<Value>> named = new HashMap<>();

  public LogGenerator(DawNet net, double loss, long seed) {
    this.net = net;
    this.loss = loss;
    this.seed = seed;
    for (Guard.Comparison comparison :
        net.transitions().stream().flatMap(t -> t.guard().comparisons()).toList()) {
      if (comparison.left() instanceof Term.Read read
          && comparison.right() instanceof Term.Constant constant) {
        named.computeIfAbsent(read.variable(), key -> new ArrayList<>()).add(constant.value());
      }
    }
  }

  public List<Logged> events(long number) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + number).split();
    for (int i = 0; i < TRIES; i++) {
      List<Logged> run = new ArrayList<>();
      if (walk(random, run)) {
        return run.stream().filter(event -> random.nextDouble() >= loss).toList();
      }
    }
    throw new IllegalStateException("random walks do not reach the final marking of " + net.name());
  }

  private boolean walk(SplittableRandom random, List<Logged> run) {
    Assignment inputs = Assignment.empty(net.data());
    for (Variable input : net.inputs()) {
      inputs = inputs.with(input, value(input, input.domain(), random));
    }
    State state = new State(net.initialMarking(), inputs);
    Instant time = START.plusMillis(random.nextLong(YEAR));
    for (int tries = 0;
        tries < TRIES && run.size() < LONGEST_RUN && !state.marking().equals(net.finalMarking());
        tries++) {
      List<Transition> enabled =
          net.transitions().stream().filter(state.marking()::enables).toList();
      if (enabled.isEmpty()) {
        return false;
      }
      Transition transition = enabled.get(random.nextInt(enabled.size()));
      Value[] written = new Value[net.data().variables().size()];
      Optional<State> next =
          state.fire(transition, v -> written[v.index()] = value(v, transition.writes(v), random));
      state = next.orElse(state);
      if (next.isPresent() && !transition.isSilent()) {
        time = time.plusSeconds(1 + random.nextLong(86_400));
        run.add(new Logged(transition.label(), time, Arrays.asList(written)));
      }
    }
    return state.marking().equals(net.finalMarking());
  }

  private Value value(Variable variable, Domain domain, SplittableRandom random) {
    if (domain instanceof Domain.Listed listed) {
      return listed.values().stream()
          .skip(random.nextInt(listed.values().size()))
          .findFirst()
          .orElseThrow();
    }
    List<Value> constants = named.getOrDefault(variable, List.of());
    if (!constants.isEmpty() && random.nextInt(8) < (domain.type() == Type.STRING ? 7 : 1)) {
      return constants.get(random.nextInt(constants.size()));
    }
    Domain.Range range = (Domain.Range) domain;
    Rational high =
        range.max() != null
            ? range.max()
            : Objects.requireNonNullElse(range.min(), Rational.ZERO).plus(Rational.of(UNBOUNDED));
    Rational low = range.min() != null ? range.min() : high.minus(Rational.of(UNBOUNDED));
    Rational unit = domain.type() == Type.DECIMAL ? Rational.ofShortestDecimal(0.01) : Rational.ONE;
    // Cubing makes small values common, as they are in real amounts.
    long steps =
        (long)
            (Math.pow(random.nextDouble(), 3)
                * high.minus(low).dividedBy(unit).floor().numerator().doubleValue());
    Rational number = low.plus(unit.times(Rational.of(steps)));
    return switch (domain.type()) {
      case INTEGER, DECIMAL -> Value.of(number);
      case DATE -> new Value.Date(number.numerator().longValue());
      case BOOLEAN -> Value.of(random.nextBoolean());
      case STRING -> Value.of("text " + random.nextInt(UNBOUNDED));
    };
  }

  /** The case as the engine sees it. */
  public Trace trace(long number) {
    List<Event> events = new ArrayList<>();
    for (Logged logged : events(number)) {
      Map<Variable, Value> values = new HashMap<>();
      net.data().variables().stream()
          .filter(v -> logged.values.get(v.index()) != null)
          .forEach(v -> values.put(v, logged.values.get(v.index())));
      events.add(new Event(logged.activity, values));
    }
    return new Trace(events);
  }
}
