package org.coppice.papers.distortion;

import java.util.Arrays;
import java.util.Optional;

/**
 * Where the true log-det distance of one pair can lie, if its true divergence matrix is within a
 * given Kullback-Leibler divergence of the one seen. The steps and symbols are those of "The
 * log-det bound" in docs/methods/forest-bounds.md.
 *
 * @param distance the estimate; infinite for a saturated pair
 * @param error the most by which the true distance differs from it; infinite if there is no limit
 * @param least what neither the true distance nor the estimate is below
 */
record LogDetInterval(double distance, double error, double least) {
  /**
   * Works out the interval in O(states^3) steps.
   *
   * @param limit the most that the divergence times the number of sites can be (x)
   */
  static LogDetInterval of(DivergenceMatrix seen, double limit) {
    if (!seen.hasEveryState()) {
      return new LogDetInterval(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }
    Ellipsoid ellipsoid = new Ellipsoid(seen, 2 * limit / seen.sites);
    Optional<DivergenceMatrix.Inverse> inverse = seen.inverse();
    double distance =
        inverse.map(DivergenceMatrix.Inverse::distance).orElse(Double.POSITIVE_INFINITY);
    double error =
        inverse.map(i -> ellipsoid.error(i.entries().getData())).orElse(Double.POSITIVE_INFINITY);
    double near = Double.isFinite(error) ? distance - error : 0;
    double least = Math.min(distance, Math.max(near, ellipsoid.leastDistance()));
    return new LogDetInterval(distance, error, Math.max(0, least));
  }

  /** Step 2: the true matrix differs by some Delta whose sum of Delta^2 / U is at most s. */
  private static final class Ellipsoid {
    private final DivergenceMatrix seen;
    private final int states;

    /** s. */
    private final double size;

    /** The most that each true entry can be (U). */
    private final double[][] most;

    /** The longest that the vectors of relative errors in the two compositions can be (xi). */
    private final double rowError;

    private final double columnError;

    Ellipsoid(DivergenceMatrix seen, double size) {
      this.seen = seen;
      this.size = size;
      states = seen.states;
      most = new double[states][states];
      double[] mostInRow = new double[states];
      double[] mostInColumn = new double[states];
      for (int a = 0; a < states; a++) {
        for (int b = 0; b < states; b++) {
          double share = seen.share[a][b];
          most[a][b] = share + size / 2 + Math.sqrt(size * (size / 4 + share));
          mostInRow[a] += most[a][b];
          mostInColumn[b] += most[a][b];
        }
      }
      rowError = relativeError(mostInRow, seen.rowTotal);
      columnError = relativeError(mostInColumn, seen.columnTotal);
    }

    private double relativeError(double[] mostInTotal, double[] total) {
      double largest = 0;
      for (int a = 0; a < states; a++) {
        largest = Math.max(largest, mostInTotal[a] / (total[a] * total[a]));
      }
      return Math.sqrt(size * largest);
    }

    /** Steps 3 and 4: the linear term, and the remainders of the three logarithms. */
    double error(double[][] inverse) {
      double variance = 0;
      for (int a = 0; a < states; a++) {
        for (int b = 0; b < states; b++) {
          double slope = inverse[b][a] - 0.5 / seen.rowTotal[a] - 0.5 / seen.columnTotal[b];
          variance += most[a][b] * slope * slope;
        }
      }
      double remainders =
          remainder(matrixError(inverse)) + (remainder(rowError) + remainder(columnError)) / 2;
      return (Math.sqrt(size * variance) + remainders) / states;
    }

    /** The longest that the vector of the eigenvalues of F^-1 Delta can be (rho). */
    private double matrixError(double[][] inverse) {
      double[] byColumn = new double[states];
      for (int a = 0; a < states; a++) {
        double gain = 0;
        for (int i = 0; i < states; i++) {
          gain += seen.columnTotal[i] * inverse[i][a] * inverse[i][a];
        }
        for (int b = 0; b < states; b++) {
          byColumn[b] += gain * most[a][b] / seen.columnTotal[b];
        }
      }
      return Math.sqrt(size * Arrays.stream(byColumn).max().orElseThrow());
    }

    /** The most that the sum of ln(1 + z) - z can be, over a vector of this length (h). */
    private static double remainder(double length) {
      return length < 1 ? length * length / (2 * (1 - length)) : Double.POSITIVE_INFINITY;
    }

    /** Step 5: two sequences that are nearly independent are far apart, even if saturated. */
    double leastDistance() {
      if (rowError >= 1 || columnError >= 1) {
        return 0;
      }
      double contingency = 0;
      double largest = 0;
      for (int a = 0; a < states; a++) {
        for (int b = 0; b < states; b++) {
          double independent = seen.rowTotal[a] * seen.columnTotal[b];
          double excess = seen.share[a][b] - independent;
          contingency += excess * excess / independent;
          largest = Math.max(largest, most[a][b] / independent);
        }
      }
      double dependence =
          (Math.sqrt(contingency) + Math.sqrt(size * largest))
              / Math.sqrt((1 - rowError) * (1 - columnError));
      return -(1 - 1.0 / states) * Math.log(dependence / Math.sqrt(states - 1.0));
    }
  }
}
