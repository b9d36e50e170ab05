package io.tracerepair.repair;

import io.tracerepair.data.Domain;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Observability;
import io.tracerepair.net.Transition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trace net W<sup>τ</sup>: the net, with a copy of a transition for each event that it may be,
 * chained in the order of the trace, with tied events as parallel branches. Its complete runs are
 * exactly the repairs of the trace.
 *
 * <p>This is the one definition of its moves and their costs, in the form of a rule that costs
 * nothing to make. The search walks it, and the planners spell it out as places and transitions.
 */
public record TraceNet(DawNet net, Trace trace, Rules rules) {
  /** The number of events. */
  public int length() {
    return trace.events().size();
  }

  public TraceNet with(Trace other) {
    return new TraceNet(net, other, rules);
  }

  public TraceNet with(Rules other) {
    return new TraceNet(net, trace, other);
  }

  /** Whether no event lies ahead. */
  public boolean isEnd(Progress at) {
    return at.behind() == length();
  }

  /** Whether what fires here only shows that an open case can still finish. */
  public boolean isPending(Progress at) {
    return trace.open() && isEnd(at);
  }

  /**
   * The moves that each take one event. Every repair makes one of them next, or one that doubts
   * more, unless this is the end.
   */
  public List<Move> advancing(Progress at) {
    List<Move> moves = new ArrayList<>(2);
    for (int event : upcoming(at)) {
      matches(event).forEach(step -> moves.add(move(at, step)));
      if (rules.mayIgnore(event(event).activity())) {
        moves.add(move(at, Step.ignored(event)));
      }
    }
    return moves;
  }

  /**
   * The events that may come next. Equal ones of one time are interchangeable, so they keep their
   * order.
   */
  private List<Integer> upcoming(Progress at) {
    if (isEnd(at)) {
      return List.of();
    }
    if (event(at.next()).tie() == Event.NO_TIE) {
      return List.of(at.next());
    }
    Set<Event> seen = new HashSet<>();
    return IntStream.range(at.next(), trace.endOfTie(at.next()))
        .filter(event -> at.isAhead(event) && seen.add(event(event)))
        .boxed()
        .toList();
  }

  /**
   * The moves that doubt one value more than this one. There can be too many sets of values to
   * list, so each set is reached this way, and only once, from a move of {@link #advancing}.
   */
  public List<Move> doubtingMore(Progress at, Step step) {
    if (rules.most().doubted() == 0 || step.kind() != Step.Kind.OBSERVED) {
      return List.of();
    }
    List<Variable> inevitable = outOfRange(step.fired(), event(step.event()));
    List<Move> moves = new ArrayList<>();
    for (Variable variable : net.data().variables()) {
      if (step.doubted().contains(variable) && !inevitable.contains(variable)) {
        moves.clear();
      } else if (logged(step).containsKey(variable)
          && rules.mayDoubt(variable)
          && canClash(step, variable)) {
        moves.add(move(at, step.doubting(variable)));
      }
    }
    return moves;
  }

  /** Whether anything looks at a logged value: a guard, or a check of a carried value. */
  private boolean canClash(Step step, Variable variable) {
    if (net.writes(step.fired(), variable) == null) {
      return rules.checkCarried();
    }
    return net.isRead(variable)
        || (rules.checkCarried()
            && trace.events().stream().filter(e -> e.values().containsKey(variable)).count() > 1);
  }

  /** The move that fires a transition without an event; null if there is none. */
  public @Nullable Move unobserved(Progress at, Transition transition) {
    if (net.isTwin(transition)) {
      return null;
    }
    if (isPending(at)) {
      return move(at, Step.pending(transition));
    }
    return transition.observability() == Observability.ALWAYS
        ? null
        : move(at, Step.unobserved(transition));
  }

  public Progress after(Progress at, Step step) {
    return step.event() < 0 ? at : at.past(step.event());
  }

  public Move move(Progress at, Step step) {
    int ignored = step.edits().ignored();
    int lastResorts = rules.ignoresLast() ? ignored : 0;
    int liberties =
        ignored - lastResorts + step.doubted().size() + (step.event() > at.next() ? 1 : 0);
    return new Move(
        step,
        new Cost(lastResorts, price(step), liberties, step.kind() == Step.Kind.SILENT ? 1 : 0),
        row(step));
  }

  private int price(Step step) {
    return switch (step.kind()) {
      case SILENT, PENDING -> 0;
      case INSERTED -> rules.costs().ofInserting(step.fired().label());
      case IGNORED -> rules.costs().ofIgnoring(event(step.event()).activity());
      case OBSERVED ->
          step.doubted().isEmpty()
              ? 0
              : step.doubted().stream().mapToInt(rules.costs()::ofDoubting).sum();
    };
  }

  /** The price of any steps, such as the rows of a repair. */
  public int price(List<Step> steps) {
    int price = 0;
    for (Step step : steps) {
      price += price(step);
    }
    return price;
  }

  /** What a firing sequence costs. */
  public Cost cost(List<Step> steps) {
    Cost cost = Cost.ZERO;
    Progress at = Progress.START;
    for (Step step : steps) {
      cost = cost.plus(move(at, step).cost());
      at = after(at, step);
    }
    return cost;
  }

  /** What a step leaves in the repaired log; null if nothing. */
  public Move.@Nullable Row row(Step step) {
    if (!step.isEvent()) {
      return null;
    }
    String activity =
        step.transition() == null ? event(step.event()).activity() : step.fired().label();
    return new Move.Row(
        step.kind(), activity, step.event() >= 0 && event(step.event()).isBlank(), step.doubted());
  }

  public List<Move.Row> rows(List<Step> steps) {
    return steps.stream().flatMap(step -> Stream.ofNullable(row(step))).toList();
  }

  /** Whether a step gives an activity to an event that has none. */
  public boolean labels(Step step) {
    return step.kind() == Step.Kind.OBSERVED && event(step.event()).isBlank();
  }

  /** The transitions that an event may be, by its activity alone. */
  public List<Transition> namesakes(Event event) {
    return event.isBlank()
        ? net.transitions().stream().filter(t -> !t.isSilent() && !net.isTwin(t)).toList()
        : net.labelled(event.activity());
  }

  /** The ways to observe an event. Each doubts just the values that its transition cannot write. */
  public List<Step> matches(int event) {
    List<Step> matches = new ArrayList<>(1);
    for (Transition transition : namesakes(event(event))) {
      List<Variable> doubted = outOfRange(transition, event(event));
      if (doubted.isEmpty() || doubted.stream().allMatch(rules::mayDoubt)) {
        matches.add(new Step(Step.Kind.OBSERVED, transition, event, doubted));
      }
    }
    return matches;
  }

  /** The variables that the transition writes, but cannot give the event's value. */
  public List<Variable> outOfRange(Transition transition, Event event) {
    List<Variable> variables = List.of();
    Values logged = event.values();
    for (int i = 0; i < logged.size(); i++) {
      Domain allowed = net.writes(transition, logged.variable(i));
      if (allowed != null && !allowed.contains(logged.value(i))) {
        variables = plus(variables, logged.variable(i));
      }
    }
    return variables;
  }

  /** The values that were logged with a step and are believed; none unless it is observed. */
  public Values logged(Step step) {
    Values values = step.kind() == Step.Kind.OBSERVED ? event(step.event()).values() : Values.NONE;
    return values.without(step.doubted());
  }

  /** The logged variables that a step does not write and that must hold their value after it. */
  public List<Variable> carried(Step step) {
    List<Variable> carried = List.of();
    Values logged = logged(step);
    for (int i = 0; i < logged.size(); i++) {
      Variable variable = logged.variable(i);
      if (rules.checkCarried() && net.writes(step.fired(), variable) == null) {
        carried = plus(carried, variable);
      }
    }
    return carried;
  }

  /** By index, the variables that an event carries if it is any of its transitions. */
  public BitSet carried(int event) {
    BitSet carried = new BitSet();
    for (Step match : event(event).values().isEmpty() ? List.<Step>of() : matches(event)) {
      carried(match).forEach(variable -> carried.set(variable.index()));
    }
    return carried;
  }

  /** When a step happened; {@link Event#NO_TIME} if that was not logged. */
  public long time(Step step) {
    return step.event() < 0 ? Event.NO_TIME : event(step.event()).time();
  }

  /** The next logged time, which no unknown one passes; {@link Event#NO_TIME} if there is none. */
  public long latest(Progress at) {
    for (int event = at.next(); event < length(); event++) {
      if (event(event).time() != Event.NO_TIME) {
        return event(event).time();
      }
    }
    return Event.NO_TIME;
  }

  private Event event(int index) {
    return trace.events().get(index);
  }

  /** In the order of the data model. */
  private static List<Variable> plus(List<Variable> variables, Variable more) {
    List<Variable> longer = new ArrayList<>(variables);
    longer.add(more);
    longer.sort(Comparator.comparingInt(Variable::index));
    return longer;
  }
}
