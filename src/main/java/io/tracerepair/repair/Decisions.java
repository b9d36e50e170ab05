package io.tracerepair.repair;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a user has said of findings, by patterns of their ids. Where both lists match, the finding
 * is rejected.
 */
public record Decisions(List<Glob> rejected, List<Glob> accepted) implements Serializable {
  public static final Decisions NONE = new Decisions(List.of(), List.of());

  /** By so many days two estimates of when an incident began may differ. */
  private static final int SLACK = 2;

  /** So many days of an incident are compared with the patterns. */
  private static final int MOST_DAYS = 4000;

  /** The pattern that matches just this id. */
  public static String pattern(String id) {
    return id.replaceAll("[*?]|\\\\(?=[*?\\\\])", "\\\\$0");
  }

  public boolean isEmpty() {
    return rejected.isEmpty() && accepted.isEmpty();
  }

  public boolean rejects(String id) {
    return matches(rejected, id);
  }

  public boolean accepts(String id) {
    return matches(accepted, id) && !rejects(id);
  }

  public boolean decides(String id) {
    return matches(rejected, id) || matches(accepted, id);
  }

  /** Whether rows are changed for a fault, given what the job would do undecided. */
  public boolean applies(Fault fault, boolean undecided) {
    return isEmpty() ? undecided : undecided ? !rejects(fault.id()) : accepts(fault.id());
  }

  /** Whether any fault of a kind may be accepted. */
  public boolean mayAccept(Fix kind) {
    return mayMatch(accepted, kind);
  }

  public boolean mayReject(Fix kind) {
    return mayMatch(rejected, kind);
  }

  private static boolean mayMatch(List<Glob> globs, Fix kind) {
    return globs.stream().anyMatch(glob -> glob.mayMatch(new Fault(kind, "", "", "").id()));
  }

  /**
   * The name of an incident, which ends in its first day. That day is an estimate, and moves with
   * the rows that are read. So it keeps a name of a day nearby under which it was decided.
   *
   * @param from when it seems to have begun, in microseconds since 1970
   * @param earliest when it may have, if the rows do not show its start
   */
  public String dated(Fix kind, String stem, long from, long earliest) {
    LocalDate first = Fault.day(earliest).minusDays(SLACK);
    Stream<LocalDate> possible =
        Stream.iterate(
            Fault.day(from).plusDays(SLACK), day -> !day.isBefore(first), day -> day.minusDays(1));
    return Stream.concat(Stream.of(Fault.day(from)), possible.limit(isEmpty() ? 0 : MOST_DAYS))
        .map(day -> stem + day)
        .filter(name -> decides(new Fault(kind, name, "", "").id()))
        .findFirst()
        .orElse(stem + Fault.day(from));
  }

  private static boolean matches(List<Glob> globs, String id) {
    return globs.stream().anyMatch(glob -> glob.matches(id));
  }
}
