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
    String beginning = new Fault(kind, "", "", "").id();
    return accepted.stream().anyMatch(glob -> glob.mayMatch(beginning));
  }

  /**
   * The day by which an incident is named. Its first day is an estimate that moves with the rows
   * that are read, so it keeps the name of any of its possible days under which it was decided.
   *
   * @param stem its id up to the day
   */
  public LocalDate dayOf(String stem, LocalDate first, LocalDate earliest, LocalDate last) {
    Stream<LocalDate> possible =
        Stream.iterate(last, day -> !day.isBefore(earliest), day -> day.minusDays(1));
    return Stream.concat(Stream.of(first), possible.limit(isEmpty() ? 0 : MOST_DAYS))
        .filter(day -> decides(stem + day))
        .findFirst()
        .orElse(first);
  }

  private static boolean matches(List<Glob> globs, String id) {
    return globs.stream().anyMatch(glob -> glob.matches(id));
  }
}
