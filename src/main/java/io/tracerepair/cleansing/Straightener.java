package io.tracerepair.cleansing;

import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.log.CaseTrace;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Happening;
import io.tracerepair.repair.Suspicion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a case back to the norm that it probably deviated from.
 *
 * @param threshold that must be more probable than this
 */
public record Straightener(Norms norms, double threshold) {
  /** Null if the case keeps to a norm, has none, or only lost what the method inserts anyway. */
  Norms.@Nullable Correction correction(TimedTrace timed, Method method) {
    Norms.Correction found = norms.correction(timed, threshold);
    boolean onlyLost =
        found != null
            && found.setAside().isEmpty()
            && activities(found.happenings())
                .equals(activities(method.outcome(timed).happenings()));
    return onlyLost ? null : found;
  }

  private static List<String> activities(List<Happening> happenings) {
    return happenings.stream().map(Happening::activity).toList();
  }

  static Stream<Fault> faults(Norms.Correction found) {
    return Stream.concat(
        found.setAside().values().stream().map(Suspicion::fault),
        found.inserted().values().stream());
  }

  /** Whether this job set a row aside as a deviation. */
  static boolean setAside(LoggedRow row) {
    return !row.isAsLogged()
        && row.suspicions().stream().anyMatch(why -> why.fault().kind() == Fix.DEVIATIONS);
  }

  /** The case without the events that a correction sets aside. */
  static LoggedCase without(Norms.Correction correction, LoggedCase logged, CaseTrace read) {
    List<LoggedRow> rows = new ArrayList<>(logged.rows());
    correction
        .setAside()
        .forEach(
            (event, why) -> rows.set(read.rowOf(event), rows.get(read.rowOf(event)).setAside(why)));
    return logged.withRows(rows);
  }
}
