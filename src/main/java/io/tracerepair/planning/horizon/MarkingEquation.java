package io.tracerepair.planning.horizon;

import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Sort;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Place;
import io.tracerepair.net.Transition;
import io.tracerepair.planning.encoding.FiniteNet;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Step;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The balance of tokens along a trace, as linear constraints on how often each transition fires in
 * each gap. Every repair that repeats no state is a solution, but a solution need not be a run. It
 * is solved exactly, over the rationals.
 */
final class MarkingEquation {
  private final FiniteNet finite;
  private final Script solver;

  /** By the index of a place, the summands of its tokens so far. */
  private final List<List<Term>> tokens = new ArrayList<>();

  private final Map<Step.Kind, List<Term>> countsByKind = new EnumMap<>(Step.Kind.class);
  private final List<Term> counts = new ArrayList<>();

  MarkingEquation(FiniteNet finite, List<Gap> gaps, Runnable checkpoint) {
    this.finite = finite;
    LogProxy silent = new DefaultLogger();
    silent.setLoglevel(LogProxy.LOGLEVEL_OFF);
    solver =
        new SMTInterpol(
            silent,
            () -> {
              checkpoint.run();
              return false;
            });
    solver.setLogic(Logics.QF_LRA);
    DawNet net = finite.net();
    for (Place place : net.places()) {
      boolean marked = net.initialMarking().tokens(place) > 0;
      tokens.add(new ArrayList<>(marked ? List.of(number(1)) : List.of()));
    }
    for (Gap gap : gaps) {
      checkpoint.run();
      pass(gap);
    }
    for (Place place : net.places()) {
      int wanted = net.finalMarking().tokens(place);
      require(sum(tokens.get(place.index())), wanted, wanted);
    }
    Rules rules = finite.problem().rules();
    solver.assertTerm(atMost(Step.Kind.INSERTED, rules.maxInserted()));
    solver.assertTerm(atMost(Step.Kind.IGNORED, rules.maxIgnored()));
  }

  /** Keeps only the solutions that beat the steps, by the counts of these kinds in this order. */
  void requireCheaper(List<Step> steps, List<Step.Kind> kinds) {
    Term cheaper = solver.term("false");
    for (int i = kinds.size() - 1; i >= 0; i--) {
      Step.Kind kind = kinds.get(i);
      int count = Step.count(steps, kind);
      cheaper =
          solver.term(
              "or", atMost(kind, count - 1), solver.term("and", atMost(kind, count), cheaper));
    }
    solver.assertTerm(cheaper);
  }

  /** Whether some solution has between these numbers of steps; the largest int is no limit. */
  boolean solvable(int shortest, int longest) {
    solver.push(1);
    require(sum(counts), shortest, longest);
    boolean solvable = solver.checkSat() != Script.LBool.UNSAT;
    solver.pop(1);
    return solvable;
  }

  private void pass(Gap gap) {
    BitSet touched = new BitSet();
    gap.inside()
        .forEach(
            (transition, most) -> {
              Term count = count(transition, most < Gap.OFTEN ? most : Integer.MAX_VALUE);
              move(transition.inputs(), solver.term("-", count), touched);
              move(transition.outputs(), count, touched);
            });
    if (gap.closing().isEmpty()) {
      return;
    }
    List<Term> shares = gap.closing().stream().map(transition -> count(transition, 1)).toList();
    require(sum(shares), 1, 1);
    for (int i = 0; i < shares.size(); i++) {
      move(gap.closing().get(i).inputs(), solver.term("-", shares.get(i)), touched);
    }
    for (int place = 0; place < tokens.size(); place++) {
      List<Term> left = tokens.get(place);
      if (!gap.resting().get(place) && !left.isEmpty()) {
        require(sum(left), 0, 0);
        left.clear();
      } else if (touched.get(place)) {
        require(sum(left), 0, 1);
      }
    }
    for (int i = 0; i < shares.size(); i++) {
      move(gap.closing().get(i).outputs(), shares.get(i), touched);
    }
  }

  private Term count(Transition transition, int most) {
    String name = "x" + counts.size();
    solver.declareFun(name, new Sort[0], solver.sort("Real"));
    Term count = solver.term(name);
    require(count, 0, most);
    counts.add(count);
    finite.project(transition).ifPresent(step -> counts(step.kind()).add(count));
    return count;
  }

  /** The arcs of a transition that can fire in a 1-safe net all have weight 1. */
  private void move(List<Arc> arcs, Term amount, BitSet touched) {
    arcs.forEach(arc -> tokens.get(arc.place().index()).add(amount));
    touched.or(Facts.places(arcs));
  }

  private List<Term> counts(Step.Kind kind) {
    return countsByKind.computeIfAbsent(kind, key -> new ArrayList<>());
  }

  private Term atMost(Step.Kind kind, int most) {
    return most < 0 ? solver.term("false") : atMost(sum(counts(kind)), most);
  }

  private Term atMost(Term term, int most) {
    return most == Integer.MAX_VALUE ? solver.term("true") : solver.term("<=", term, number(most));
  }

  private void require(Term term, int least, int most) {
    solver.assertTerm(solver.term(">=", term, number(least)));
    solver.assertTerm(atMost(term, most));
  }

  private Term sum(List<Term> terms) {
    return switch (terms.size()) {
      case 0 -> number(0);
      case 1 -> terms.get(0);
      default -> solver.term("+", terms.toArray(Term[]::new));
    };
  }

  private Term number(int value) {
    return solver.decimal(BigDecimal.valueOf(value));
  }
}
