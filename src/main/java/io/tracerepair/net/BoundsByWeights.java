package io.tracerepair.net;

import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Sort;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.util.List;

/**
 * Proves a net bounded by giving each place a positive weight such that no firing adds to the
 * weighted sum of the tokens. Finding the weights is a linear program, solved exactly.
 */
final class BoundsByWeights {
  private BoundsByWeights() {}

  static boolean neverGrows(DawNet net) {
    LogProxy silent = new DefaultLogger();
    silent.setLoglevel(LogProxy.LOGLEVEL_OFF);
    Script solver = new SMTInterpol(silent);
    solver.setLogic(Logics.QF_LRA);
    for (Place place : net.places()) {
      solver.declareFun(name(place), new Sort[0], solver.sort("Real"));
      solver.assertTerm(solver.term(">=", solver.term(name(place)), solver.decimal("1")));
    }
    for (Transition transition : net.transitions()) {
      solver.assertTerm(
          solver.term(
              "<=", weigh(solver, transition.outputs()), weigh(solver, transition.inputs())));
    }
    return solver.checkSat() == Script.LBool.SAT;
  }

  private static Term weigh(Script solver, List<Arc> arcs) {
    Term sum = solver.decimal("0");
    for (Arc arc : arcs) {
      Term tokens = solver.decimal(Integer.toString(arc.weight()));
      sum = solver.term("+", sum, solver.term("*", tokens, solver.term(name(arc.place()))));
    }
    return sum;
  }

  private static String name(Place place) {
    return "w" + place.index();
  }
}
