package io.tracerepair.repair;

import static java.util.Objects.requireNonNull;

import io.tracerepair.data.Assignment;
import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.net.Clock;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Observability;
import io.tracerepair.net.State;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks a repair against the paper's definition of compliance, with concrete values and the plain
 * firing rule on the net itself. It shares no logic with the engines.
 */
public final class Replay {
  private final DawNet net;
  private final List<Event> events;
  private final TraceNet problem;
  private final Repair repair;
  private final BitSet taken = new BitSet();
  private final Map<String, Long> lastTimes = new HashMap<>();
  private @Nullable Long firstTime;
  private @Nullable Long now;
  private State state;

  private Replay(TraceNet problem, Repair repair) {
    this.net = problem.net();
    this.events = problem.trace().events();
    this.problem = problem;
    this.repair = repair;
    this.state = new State(net.initialMarking(), Assignment.empty(net.data()));
  }

  /**
   * Replays the repair.
   *
   * @throws IllegalStateException if it is not a repair of the trace, which is a bug
   */
  public static void verify(TraceNet problem, Repair repair) {
    new Replay(problem, repair).run();
  }

  private void run() {
    for (Variable input : net.inputs()) {
      Value value = problem.trace().inputs().getOrDefault(input, repair.inputs().get(input));
      require(
          value != null && input.domain().contains(value), "an input has no value of its domain");
      set(input, value);
    }
    for (Firing firing : repair.firings()) {
      take(firing);
    }
    require(taken.nextClearBit(0) == events.size(), "events are left over");
    require(state.marking().equals(net.finalMarking()), "the final marking is not reached");
    require(Edits.of(repair.steps()).within(problem.rules().most()), "a limit is passed");
  }

  private void take(Firing firing) {
    Step step = firing.step();
    int next = taken.nextClearBit(0);
    require(
        (problem.trace().open() && next == events.size()) == (step.kind() == Step.Kind.PENDING),
        "a step is on the wrong side of the end");
    Event event = null;
    if (step.kind() == Step.Kind.OBSERVED || step.kind() == Step.Kind.IGNORED) {
      event = events.get(step.event());
      require(
          !taken.get(step.event()) && (step.event() == next || event.isTiedWith(events.get(next))),
          "an event is out of order");
      taken.set(step.event());
      if (step.kind() == Step.Kind.IGNORED) {
        require(problem.rules().mayIgnore(event.activity()), "an event must not be set aside");
        return;
      }
    }
    Transition transition = net.transitions().get(step.fired().index());
    require(mayPlay(transition, step, event), "a transition cannot play its part");
    Values logged = event == null ? Values.NONE : event.values();
    for (Variable doubted : step.doubted()) {
      require(
          logged.containsKey(doubted) && problem.rules().mayDoubt(doubted),
          "a value must not be doubted");
      logged = logged.without(List.of(doubted));
    }
    if (!net.clocks().isEmpty() && !transition.isSilent()) {
      passTime(event, firing);
    }
    fire(transition, logged, firing);
  }

  private void fire(Transition transition, Values logged, Firing firing) {
    Transition timed = transition;
    for (Clock clock : net.clocks()) {
      Variable variable = clock.variable();
      Value value = logged.getOrDefault(variable, reading(clock));
      if (net.isAlwaysCurrent(variable) && !transition.isSilent()) {
        set(variable, value);
      } else if (transition.writes(variable) != null) {
        require(
            Objects.equals(value, written(variable, logged, firing)),
            "a value contradicts the times");
        timed = value == null ? deleting(timed, variable) : timed;
      }
    }
    state =
        state
            .fire(timed, variable -> written(variable, logged, firing))
            .orElseThrow(() -> failure("the firing of " + transition + " is not valid"));
    if (problem.rules().checkCarried() && !logged.isEmpty()) {
      logged.forEach(
          (variable, value) ->
              require(
                  value.equals(state.assignment().get(variable)), "a logged value does not hold"));
    }
    for (Clock clock : net.clocks()) {
      if (clock.isResetBy(transition)) {
        lastTimes.put(transition.label(), requireNonNull(now));
        if (net.isAlwaysCurrent(clock.variable())) {
          set(clock.variable(), Value.of(0));
        }
      }
    }
  }

  private void passTime(@Nullable Event event, Firing firing) {
    long time = event == null ? Event.NO_TIME : event.time();
    if (time == Event.NO_TIME && firing.timing() != null) {
      time = firing.timing().at();
    }
    require(time != Event.NO_TIME && (now == null || now <= time), "time does not run forward");
    now = time;
    firstTime = firstTime == null ? now : firstTime;
  }

  private @Nullable Value reading(Clock clock) {
    Long since = clock.since() == null ? firstTime : lastTimes.get(clock.since());
    return since == null ? null : Value.of((requireNonNull(now) - since) / clock.microsPerUnit());
  }

  private static Transition deleting(Transition transition, Variable variable) {
    return transition.withUpdates(
        transition.updates().stream()
            .map(u -> u.variable().equals(variable) ? Update.delete(variable) : u)
            .toList());
  }

  private void set(Variable variable, @Nullable Value value) {
    state = new State(state.marking(), state.assignment().with(variable, value));
  }

  private static boolean mayPlay(Transition transition, Step step, @Nullable Event event) {
    return switch (step.kind()) {
      case OBSERVED ->
          !transition.isSilent()
              && (requireNonNull(event).isBlank() || transition.label().equals(event.activity()));
      case INSERTED -> transition.observability() == Observability.MAYBE;
      case SILENT -> transition.isSilent();
      case IGNORED, PENDING -> true;
    };
  }

  private static @Nullable Value written(Variable variable, Values logged, Firing firing) {
    Value value = logged.get(variable);
    if (value != null) {
      return value;
    }
    for (Inferred inferred : firing.inferred()) {
      if (inferred.variable().equals(variable)) {
        return inferred.value();
      }
    }
    return null;
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw failure(otherwise);
    }
  }

  private IllegalStateException failure(String what) {
    return new IllegalStateException(
        "A repair failed its replay after %d events, which is a bug in Trace Repair: %s"
            .formatted(taken.cardinality(), what));
  }
}
