package org.coppice.distance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of a share of the sites, which remembers its values. With few gaps or few sites the
 * same counts recur, and a logarithm costs more than the counting. For one thread.
 */
final class ShareFunction {
  private static final int REMEMBERED = 4096;

  /** Sets the slots for one number of sites apart from those for the next. */
  private static final int STRIDE = 101;

  private final DoubleUnaryOperator function;
  private final long[] knownCount = new long[REMEMBERED];
  private final long[] knownSites = new long[REMEMBERED];
  private final double[] knownValue = new double[REMEMBERED];

  ShareFunction(DoubleUnaryOperator function) {
    this.function = function;
    Arrays.fill(knownSites, -1);
  }

  /** The function of {@code count / sites}. */
  double of(long count, long sites) {
    int slot = (int) (count + STRIDE * sites) & (REMEMBERED - 1);
    if (knownSites[slot] != sites || knownCount[slot] != count) {
      knownSites[slot] = sites;
      knownCount[slot] = count;
      knownValue[slot] = function.applyAsDouble(count / (double) sites);
    }
    return knownValue[slot];
  }
}
