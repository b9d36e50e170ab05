package io.tracerepair.likelihood.fault;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the runs of periods in which an activity was lost far more often than otherwise. Each is
 * the run that a second binomial rate explains best, among the periods that no earlier run took.
 */
public final class OutageDetector {
  /** So many events must be lost in an outage, and so many must lie outside it. */
  static final double LEAST_EVENTS = 20;

  /** An outage takes at least this share of the events that would usually be logged. */
  static final double LEAST_SHARE = 0.4;

  /** In an outage, the lost share is at least this many times the usual one. */
  private static final double CONTRAST = 3;

  private static final int MOST_OUTAGES = 8;
  private static final int REFITS = 4;

  /** The periods from {@code first} to {@code last}, both included, with their sums. */
  public record Stretch(int first, int last, double events, double lost) {}

  /** The sums of an earlier time that had no outage. */
  public record Usual(double events, double lost) implements Serializable {
    public static final Usual NONE = new Usual(0, 0);
  }

  private final double[] events;
  private final double[] lost;
  private final boolean[] taken;
  private double eventsLeft;
  private double lostLeft;

  private OutageDetector(double[] events, double[] lost, Usual usual) {
    this.events = events;
    this.lost = lost;
    taken = new boolean[events.length];
    eventsLeft = usual.events + Arrays.stream(events).sum();
    lostLeft = usual.lost + Arrays.stream(lost).sum();
  }

  /**
   * The outages of one activity, in order of time. One that reaches the last period with events may
   * still be going on.
   *
   * @param events by period, how many happened, whether logged or lost
   * @param lost by period, how many of those were lost
   */
  public static List<Stretch> find(double[] events, double[] lost) {
    return find(events, lost, Usual.NONE);
  }

  /** The same where an earlier time shows what is usual, so that all periods may be an outage. */
  public static List<Stretch> find(double[] events, double[] lost, Usual before) {
    OutageDetector detector = new OutageDetector(events, lost, before);
    List<Stretch> found = new ArrayList<>();
    while (found.size() < MOST_OUTAGES) {
      Stretch worst = detector.worst();
      if (worst.lost < LEAST_EVENTS || detector.eventsLeft - worst.events < LEAST_EVENTS) {
        break;
      }
      found.add(worst);
      Arrays.fill(detector.taken, worst.first, worst.last + 1, true);
      detector.eventsLeft -= worst.events;
      detector.lostLeft -= worst.lost;
    }
    // One outage would hide another, so each is held against the time outside all that stand.
    while (!found.isEmpty() && !detector.standsOut(found.get(found.size() - 1))) {
      Stretch weakest = found.remove(found.size() - 1);
      detector.eventsLeft += weakest.events;
      detector.lostLeft += weakest.lost;
    }
    found.removeIf(stretch -> !detector.standsOut(stretch));
    found.sort(Comparator.comparingInt(Stretch::first));
    return found;
  }

  private boolean standsOut(Stretch stretch) {
    double usual = lostLeft / eventsLeft;
    double share = stretch.lost / stretch.events;
    return share >= CONTRAST * usual && share - usual >= LEAST_SHARE * (1 - usual);
  }

  /** Fits the two rates and the run in turns. */
  private Stretch worst() {
    Stretch run = new Stretch(0, -1, 0, 0);
    for (int round = 0; round < REFITS; round++) {
      double usual = share(lostLeft - run.lost, eventsLeft - run.events);
      double least = usual + LEAST_SHARE * (1 - usual);
      double raised = Math.max(least, share(run.lost, run.events));
      run = heaviestRun(StrictMath.log(raised / usual), StrictMath.log((1 - raised) / (1 - usual)));
    }
    return run;
  }

  /** Never quite 0 or 1, so that one stray event cannot decide where a run ends. */
  private static double share(double part, double all) {
    return 0.02 + 0.96 * (part + 0.5) / (all + 1);
  }

  private Stretch heaviestRun(double perLost, double perLogged) {
    int first = 0;
    int end = 0;
    double most = 0;
    double sum = 0;
    for (int start = 0, i = 0; i < events.length; i++) {
      start = sum <= 0 ? i : start;
      sum = taken[i] ? 0 : Math.max(0, sum) + lost[i] * perLost + (events[i] - lost[i]) * perLogged;
      if (sum > most) {
        most = sum;
        first = start;
        end = i + 1;
      }
    }
    return new Stretch(
        first,
        end - 1,
        Arrays.stream(events, first, end).sum(),
        Arrays.stream(lost, first, end).sum());
  }
}
