package org.coppice.support.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * By how much the present topology leads one of its NNI neighbours in log-likelihood, in each of
 * the {@link SiteBlocks}. The array is not changed.
 */
@SuppressWarnings("ArrayRecordComponent")
public record BlockLeads(float[] leads) {
  /**
   * The most that a run of blocks, or all but a run, prefers the topology that loses on the whole.
   * It takes linear time, as in Kadane's algorithm for the largest sum of a run.
   */
  public double dissent() {
    double total = 0;
    double lowest = 0;
    double highest = 0;
    double fall = 0;
    double rise = 0;
    for (float lead : leads) {
      total += lead;
      lowest = Math.min(lowest, total);
      highest = Math.max(highest, total);
      fall = Math.max(fall, highest - total);
      rise = Math.max(rise, total - lowest);
    }
    return total > 0 ? Math.max(fall, rise - total) : Math.max(rise, fall + total);
  }

  /** The largest {@link #dissent} that any order of the blocks could have. */
  double dissentInAnyOrder() {
    double ahead = 0;
    double behind = 0;
    for (float lead : leads) {
      ahead += Math.max(0, lead);
      behind += Math.max(0, -lead);
    }
    return Math.min(ahead, behind);
  }

  /** The leads of these blocks, one after another. */
  public BlockLeads inOrder(int[] blocks) {
    float[] ordered = new float[blocks.length];
    for (int place = 0; place < ordered.length; place++) {
      ordered[place] = leads[blocks[place]];
    }
    return new BlockLeads(ordered);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BlockLeads that && Arrays.equals(leads, that.leads);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(leads);
  }

  @Override
  public String toString() {
    return Arrays.toString(leads);
  }
}
