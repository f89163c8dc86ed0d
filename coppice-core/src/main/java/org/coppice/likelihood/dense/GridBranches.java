package org.coppice.likelihood.dense;

import java.util.Arrays;
import org.coppice.likelihood.LogGrid;
import org.coppice.model.EigenSystem;

/**
 * What {@link EigenSystem#transitions} gives, for the entries of the {@link LogGrid} in ascending
 * order. Filling tables with it was a sixth of a small tree's time, and this is several times
 * faster.
 *
 * <p>An octave further on, a length is doubled, and expm1(2x) = expm1(x) (expm1(x) + 2). For x
 * below 0 that shrinks any relative error, so only the first octave needs exponentials.
 */
final class GridBranches {
  private final EigenSystem eigen;
  private final int states;
  private final double scale;
  private final double[] inverseFrequencies;

  /** By eigenvector, the product of the loadings of each pair of states in the lower triangle. */
  private final double[][] products;

  private final double[] joint;

  // For each step within an octave: the last entry that was computed, and its expm1 by eigenvector.
  private final int[] lastEntries = new int[LogGrid.AN_OCTAVE];
  private final double[][] lastChanges;

  /** For a matrix with these frequencies, and every length so many times longer. */
  GridBranches(EigenSystem eigen, double[] frequencies, double scale) {
    this.eigen = eigen;
    this.scale = scale;
    states = frequencies.length;
    inverseFrequencies = new double[states];
    joint = new double[states * (states + 1) / 2];
    products = new double[states][joint.length];
    for (int high = 0, pair = 0; high < states; high++) {
      inverseFrequencies[high] = 1 / frequencies[high];
      for (int low = 0; low <= high; low++, pair++) {
        for (int vector = 1; vector < states; vector++) {
          products[vector][pair] = eigen.loading(vector, high) * eigen.loading(vector, low);
        }
      }
    }
    lastChanges = new double[LogGrid.AN_OCTAVE][states];
    Arrays.fill(lastEntries, -1);
  }

  /** By eigenvector, expm1 of its eigenvalue times the entry's length. Good until the next call. */
  double[] changesAt(int entry) {
    int step = entry % LogGrid.AN_OCTAVE;
    double[] changes = lastChanges[step];
    if (lastEntries[step] < 0) {
      double length = scale * LogGrid.product(entry);
      for (int vector = 1; vector < states; vector++) {
        changes[vector] = Math.expm1(eigen.eigenvalue(vector) * length);
      }
    } else {
      for (int at = lastEntries[step]; at < entry; at += LogGrid.AN_OCTAVE) {
        for (int vector = 1; vector < states; vector++) {
          changes[vector] *= changes[vector] + 2;
        }
      }
    }
    lastEntries[step] = entry;
    return changes;
  }

  /** Writes the matrix of a branch with these changes, in rows of this width from a corner on. */
  void write(double[] changes, float[] out, int corner, int width) {
    Arrays.fill(joint, 0);
    for (int vector = 1; vector < states; vector++) {
      addScaled(products[vector], changes[vector], joint);
    }
    for (int high = 0, pair = 0; high < states; high++) {
      for (int low = 0; low < high; low++) {
        double chance = joint[pair] > 0 ? joint[pair] : 0;
        out[corner + high * width + low] = (float) (chance * inverseFrequencies[low]);
        out[corner + low * width + high] = (float) (chance * inverseFrequencies[high]);
        pair++;
      }
      out[corner + high * width + high] = (float) (1 + joint[pair++] * inverseFrequencies[high]);
    }
  }

  private static void addScaled(double[] values, double factor, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }
}
