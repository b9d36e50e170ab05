package io.tracerepair.likelihood.fault;

import java.io.Serializable;

/**
 * A time in which a share of an activity's events went unlogged, in microseconds since 1970.
 *
 * @param until the first time after it; {@link #GOES_ON} if it lasts to the end of the log
 * @param earliest when it may have begun, if the rows that were read do not show its start
 */
public record Outage(String activity, long from, long until, double share, long earliest)
    implements Serializable {
  public static final long GOES_ON = Long.MAX_VALUE;

  public Outage at(double other) {
    return new Outage(activity, from, until, other, earliest);
  }

  public boolean covers(long micros) {
    return from <= micros && micros < until;
  }

  public boolean goesOn() {
    return until == GOES_ON;
  }

  public boolean overlaps(long first, long last) {
    return first < until && from <= last;
  }
}
