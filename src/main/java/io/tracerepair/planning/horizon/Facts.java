package io.tracerepair.planning.horizon;

import io.tracerepair.data.Guard;
import io.tracerepair.data.Term;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.net.Arc;
import io.tracerepair.net.Marking;
import io.tracerepair.net.Transition;
import io.tracerepair.net.Update;
import io.tracerepair.planning.encoding.FiniteNet;
import java.util.BitSet;
import java.util.List;

/**
 * Numbers what can be true of a state: a place is marked, or a variable holds one of its values or
 * none. Sets of facts are bit sets; a place's fact is its index.
 */
final class Facts {
  private final FiniteNet finite;

  /** By the index of a variable, the fact of its first value; at the end, the number of facts. */
  private final int[] first;

  Facts(FiniteNet finite) {
    this.finite = finite;
    List<Variable> variables = finite.net().data().variables();
    first = new int[variables.size() + 1];
    first[0] = finite.net().places().size();
    for (Variable variable : variables) {
      first[variable.index() + 1] = first[variable.index()] + finite.values(variable).size() + 1;
    }
  }

  int size() {
    return first[first.length - 1];
  }

  BitSet initial() {
    BitSet initial = marked(finite.net().initialMarking());
    finite.net().data().variables().forEach(variable -> initial.set(undefined(variable)));
    return initial;
  }

  BitSet marked(Marking marking) {
    BitSet marked = new BitSet();
    finite.net().places().forEach(place -> marked.set(place.index(), marking.tokens(place) > 0));
    return marked;
  }

  static BitSet places(List<Arc> arcs) {
    BitSet places = new BitSet();
    arcs.forEach(arc -> places.set(arc.place().index()));
    return places;
  }

  /** Those of the facts that are about the variable. */
  BitSet about(Variable variable, BitSet facts) {
    BitSet about = new BitSet();
    about.set(first[variable.index()], undefined(variable) + 1);
    about.and(facts);
    return about;
  }

  /**
   * Narrows the facts that may hold when a transition fires to those that its guard leaves
   * possible. In the result, what it may write is numbered from {@link #size()} on.
   *
   * @return no facts if the guard cannot hold
   */
  BitSet narrow(Transition transition, BitSet before) {
    BitSet both = (BitSet) before.clone();
    for (Update update : transition.updates()) {
      Variable variable = update.variable();
      both.set(size() + undefined(variable), update.values() == null);
      for (Value value : finite.written(update)) {
        both.set(size() + first[variable.index()] + finite.values(variable).indexOf(value));
      }
    }
    return narrow(transition, transition.guard(), true, both);
  }

  private BitSet narrow(Transition transition, Guard guard, boolean wanted, BitSet facts) {
    if (guard instanceof Guard.Not not) {
      return narrow(transition, not.operand(), !wanted, facts);
    }
    if (!(guard instanceof Guard.Junction junction)) {
      return supported(transition, finite.table(guard), wanted, facts);
    }
    boolean each = junction.all() == wanted;
    BitSet result = each ? facts : new BitSet();
    for (Guard operand : junction.operands()) {
      if (each) {
        result = narrow(transition, operand, wanted, result);
      } else {
        result.or(narrow(transition, operand, wanted, facts));
      }
    }
    return result;
  }

  private BitSet supported(
      Transition transition, FiniteNet.TruthTable table, boolean wanted, BitSet facts) {
    BitSet result = (BitSet) facts.clone();
    int[] offsets = new int[table.reads().size()];
    for (int i = 0; i < offsets.length; i++) {
      Term.Read read = table.reads().get(i);
      Variable variable = read.variable();
      boolean updated = transition.updates().stream().anyMatch(u -> u.variable().equals(variable));
      int shift = read.primed() && updated ? size() : 0;
      offsets[i] = shift + first[variable.index()];
      result.clear(offsets[i], shift + undefined(variable) + 1);
    }
    boolean possible = false;
    for (int[] row : wanted ? table.holds() : table.fails()) {
      int matched = 0;
      while (matched < row.length && facts.get(offsets[matched] + row[matched])) {
        matched++;
      }
      if (matched == row.length) {
        possible = true;
        for (int i = 0; i < row.length; i++) {
          result.set(offsets[i] + row[i]);
        }
      }
    }
    return possible ? result : new BitSet();
  }

  private int undefined(Variable variable) {
    return first[variable.index() + 1] - 1;
  }
}
