package io.tracerepair.cleansing;

import com.google.common.collect.Iterables;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Firing;
import io.tracerepair.repair.Outcome;
import io.tracerepair.repair.Repair;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The one place where certainty is withdrawn. An analysis proves that every repair of a trace has a
 * step. That says nothing about the case if the trace or the net rests on a guess, or if rows that
 * are no part of the trace speak against it.
 */
final class Certainty {
  private Certainty() {}

  static RepairedCase checked(RepairedCase repaired, TraceReader reader) {
    if (!(repaired.outcome() instanceof Outcome.Solved solved)
        || !Iterables.any(solved.repair().firings(), Certainty::isCertain)) {
      return repaired;
    }
    DawNet net = reader.net();
    boolean nothingLeft = repaired.observed() == 0 && !repaired.logged().rows().isEmpty();
    boolean unfounded =
        nothingLeft
            || Iterables.any(repaired.logged().rows(), Straightener::setAside)
            || reader.restsOnGuess(repaired.logged())
            || new Cancellations(repaired.read(), solved, net).speakAgainstRepair();
    Predicate<Firing> withdrawn =
        firing ->
            isCertain(firing) && (unfounded || net.restsOnUnreadCondition(firing.step().fired()));
    Repair repair = solved.repair();
    if (!Iterables.any(repair.firings(), withdrawn::test)) {
      return repaired;
    }
    UnaryOperator<Firing> check =
        firing ->
            withdrawn.test(firing)
                ? new Firing(
                    firing.step(), firing.labelled(), firing.inferred(), null, firing.timing())
                : firing;
    return new RepairedCase(
        repaired.layout(),
        repaired.logged(),
        repaired.read(),
        new Outcome.Solved(
            new Repair(
                repair.firings().stream().map(check).toList(), repair.inputs(), repair.price()),
            solved.minimal(),
            solved.repairs(),
            solved.alternatives(),
            solved.probability(),
            solved.chances()),
        repaired.rows().stream().map(row -> row.withFiring(check)).toList());
  }

  private static boolean isCertain(Firing firing) {
    return Boolean.TRUE.equals(firing.certain());
  }
}
