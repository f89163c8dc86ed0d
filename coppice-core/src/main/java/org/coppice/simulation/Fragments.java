package org.coppice.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.coppice.data.InputException;
import org.coppice.data.internal.SparseRow;

/**
 * Partial sequences, as from short reads or an unfinished gene. A fragment keeps one stretch of 30%
 * to 70% of the sites, and has gaps elsewhere.
 *
 * @param share the chance that a sequence is a fragment
 */
public record Fragments(double share, long seed) {
  /** Every sequence is whole. */
  public static final Fragments NONE = new Fragments(0, 0);

  private static final double SHORTEST = 0.3;
  private static final double LONGEST = 0.7;

  /** Refuses a share that is no chance. */
  public Fragments {
    if (!(share >= 0 && share <= 1)) {
      throw new InputException("The share of fragments must be from 0 to 1, and is " + share + ".");
    }
  }

  /** The sites that a leaf keeps. They do not depend on the order in which leaves are asked. */
  Stretch kept(int leaf, int sites) {
    SplittableRandom random = new SplittableRandom(seed + leaf);
    if (random.nextDouble() >= share) {
      return new Stretch(0, sites);
    }
    double part = SHORTEST + (LONGEST - SHORTEST) * random.nextDouble();
    int length = Math.max(1, (int) (part * sites));
    int start = random.nextInt(sites - length + 1);
    return new Stretch(start, start + length);
  }

  /** The sites from the start up to the end, but without it. */
  record Stretch(int start, int end) {
    /** Puts gaps around the stretch. */
    void cut(byte[] row, int gap) {
      Arrays.fill(row, 0, start, (byte) gap);
      Arrays.fill(row, end, row.length, (byte) gap);
    }

    /** The same for a row of so many sites that is held as differences, and has no gaps yet. */
    SparseRow cut(SparseRow row, int sites, int gap, SparseRow.Builder builder) {
      builder.fill(0, start, gap);
      for (int i = 0; i < row.differenceCount(); i++) {
        if (row.site(i) >= start && row.site(i) < end) {
          builder.set(row.site(i), row.code(i));
        }
      }
      builder.fill(end, sites, gap);
      return builder.build();
    }
  }
}
