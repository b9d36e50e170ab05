package io.tracerepair.likelihood.drift;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A figure of a log, and how far it went in any one period beyond what chance explains.
 *
 * @param low by {@link Scale}, as {@code high} is
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Band(double usual, double[] low, double[] high) implements Serializable {
  /** In standard deviations, what chance is allowed in the periods that are learnt from. */
  private static final double CHANCE = 2;

  /** An estimate, and the bounds of what it may truly be. */
  record Estimate(double value, double least, double most) {
    /** With Wilson's interval. */
    static Estimate ofShare(double part, double all) {
      double squared = CHANCE * CHANCE;
      double middle = (part + squared / 2) / (all + squared);
      double half =
          CHANCE
              * Math.sqrt(part * (all - part) / Math.max(1, all) + squared / 4)
              / (all + squared);
      return new Estimate(part / Math.max(1, all), Math.max(0, middle - half), middle + half);
    }

    static Estimate ofMedian(long[] sorted) {
      return ofMedian(sorted, CHANCE);
    }

    /** By the ranks around it, which needs no assumption about the values. */
    static Estimate ofMedian(long[] sorted, double deviations) {
      int n = sorted.length;
      int rank = (int) Math.floor((n - deviations * Math.sqrt(n)) / 2) - 1;
      return new Estimate(
          (double) sorted[n / 2],
          rank < 0 ? 0 : (double) sorted[rank],
          rank < 0 ? Double.MAX_VALUE : (double) sorted[n - 1 - rank]);
    }
  }

  /** As wide as the whole log leaves it. */
  Band(Estimate whole) {
    this(whole.value, new double[Scale.values().length], new double[Scale.values().length]);
    Arrays.fill(low, whole.least);
    Arrays.fill(high, whole.most);
  }

  /** Widens it by what a period surely had. */
  void admit(Scale scale, Estimate period) {
    low[index(scale)] = Math.min(low(scale), period.most);
    high[index(scale)] = Math.max(high(scale), period.least);
  }

  double low(Scale scale) {
    return low[index(scale)];
  }

  double high(Scale scale) {
    return high[index(scale)];
  }

  @SuppressWarnings("EnumOrdinal") // The order of the scales is part of the learnt file's format.
  private static int index(Scale scale) {
    return scale.ordinal();
  }
}
