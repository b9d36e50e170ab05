package io.tracerepair.cleansing;

import io.tracerepair.constraints.Coding;
import io.tracerepair.constraints.Formula;
import io.tracerepair.constraints.Intervals;
import io.tracerepair.data.Rational;
import io.tracerepair.data.Value;
import io.tracerepair.data.Values;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.coded.CodedNet;
import io.tracerepair.repair.coded.Effect;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Maps traces that the guards cannot tell apart to one and the same trace, so that it is solved
 * once.
 *
 * <p>The constants of the model cut each variable's values into cells. A logged value is replaced
 * by one fixed value of its cell, unless a guard relates the variable to another, or an event of
 * the trace may carry it: then the value itself can matter. Tied events keep their values, which
 * tell them apart.
 */
final class TraceClasses {
  private record ValueClass(Intervals codes, Value representative) {}

  private final DawNet net;
  private final Coding coding;

  /** By variable, in ascending order; none for a variable that is related to others. */
  private final List<List<ValueClass>> cells = new ArrayList<>();

  /** For each label, the variables that all its transitions write. */
  private final Map<String, BitSet> written = new HashMap<>();

  TraceClasses(CodedNet coded) {
    net = coded.net();
    coding = coded.coding();
    List<Set<Intervals>> tested = new ArrayList<>();
    net.data().variables().forEach(v -> tested.add(new HashSet<>(Set.of(coded.domain(v)))));
    BitSet related = new BitSet();
    net.clocks().forEach(clock -> related.set(clock.variable().index()));
    for (Transition transition : net.transitions()) {
      Effect effect = coded.effect(transition);
      for (Formula atom : effect.condition().atoms().toList()) {
        if (atom instanceof Formula.In in && in.unknown() % coded.slots() < tested.size()) {
          tested.get(in.unknown() % coded.slots()).add(in.set());
        } else {
          atom.unknowns().forEach(unknown -> related.set(unknown % coded.slots()));
        }
      }
      BitSet writes = new BitSet();
      for (int i = 0; i < transition.updates().size(); i++) {
        Intervals allowed = effect.writes()[i];
        if (allowed != null) {
          writes.set(transition.updates().get(i).variable().index());
          tested.get(transition.updates().get(i).variable().index()).add(allowed);
        }
      }
      written.computeIfAbsent(transition.label(), label -> writes).and(writes);
    }
    for (Variable variable : net.data().variables()) {
      cells.add(
          related.get(variable.index())
              ? List.of()
              : cells(variable, coded.domain(variable), tested.get(variable.index())));
    }
  }

  private List<ValueClass> cells(Variable variable, Intervals domain, Set<Intervals> tested) {
    return Intervals.cells(tested).stream()
        .map(domain::and)
        .filter(cell -> !cell.isEmpty())
        .map(cell -> new ValueClass(cell, coding.value(variable.type(), cell.simplest())))
        .toList();
  }

  /** The trace that stands for this one's class. Their repairs are the same. */
  Trace representative(Trace trace, Rules rules) {
    if (cells.isEmpty()) {
      return trace;
    }
    BitSet exact = new BitSet();
    for (Event event : trace.events()) {
      BitSet writes = event.isBlank() ? new BitSet() : written.get(event.activity());
      for (int i = 0; i < event.values().size(); i++) {
        int variable = event.values().variable(i).index();
        if (rules.checkCarried() && writes != null && !writes.get(variable)) {
          exact.set(variable);
        }
      }
    }
    BiFunction<Variable, Value, Value> fixed =
        (variable, value) -> exact.get(variable.index()) ? value : represented(variable, value);
    List<Event> events = new ArrayList<>(trace.events().size());
    for (Event event : trace.events()) {
      events.add(
          (event.values().isEmpty() || event.tie() != Event.NO_TIE)
              ? event
              : event.withValues(event.values().replaced(fixed)));
    }
    return new Trace(events, Values.of(trace.inputs()).replaced(fixed), trace.open());
  }

  private Value represented(Variable variable, Value value) {
    List<ValueClass> own = cells.get(variable.index());
    if (own.isEmpty() || !variable.type().admits(value)) {
      return value;
    }
    Rational code = coding.code(value);
    for (int low = 0, high = own.size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      ValueClass cell = own.get(middle);
      if (cell.codes.contains(code)) {
        return cell.representative;
      }
      if (code.compareTo(coding.code(cell.representative)) < 0) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return value;
  }
}
