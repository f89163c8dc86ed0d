package org.coppice.likelihood.fit;

import java.util.stream.IntStream;
import org.coppice.likelihood.SitePatterns;
import org.coppice.model.RateMatrix;
import org.coppice.model.StateModel;
import org.coppice.tree.Topology;

/**
 * A first guess at a matrix's free numbers, from the differences between neighbouring sequences.
 *
 * <p>The later fits keep each site at its rate. A site that only flips between C and T then cannot
 * tell a high rate of its own from a high exchange rate of C and T. So an error in the matrix under
 * which the sites first get their rates takes many turns to undo. Counts over all sites are free of
 * that.
 */
final class FirstMatrix {
  private static final int MOST_PAIRS = 300;

  /** The model's own starting values count as much as so many differences. */
  private static final double PRIOR_DIFFERENCES = 20;

  /** A protein's 189 exchange rates would take longer to guess than the guess saves. */
  private static final int MOST_STATES = 4;

  private static final int SWEEPS = 8;
  private static final double TOLERANCE = 0.5;

  private FirstMatrix() {}

  /** The model with the numbers under which the counted differences are likeliest. */
  static StateModel counted(StateModel start, SitePatterns patterns, Topology tree) {
    RateMatrix first = start.matrices().get(0);
    if (start.matrixParameters().isEmpty() || first.stateCount() > MOST_STATES) {
      return start;
    }
    double[][] counts = countPairs(patterns, tree, first.stateCount());
    double[][] prior = changeShares(first);
    for (int a = 0; a < counts.length; a++) {
      for (int b = 0; b < counts.length; b++) {
        counts[a][b] += PRIOR_DIFFERENCES * prior[a][b];
      }
    }
    CoordinateAscent ascent =
        new CoordinateAscent(
            point -> logLikelihood(start.withMatrixParameters(point).matrices().get(0), counts),
            start.matrixParameters());
    return start.withMatrixParameters(
        ascent.climb(CoordinateAscent.WIDEST_PROBE, SWEEPS, TOLERANCE).point());
  }

  /** How often one tip has a state where the next tip in the tree has some state. */
  private static double[][] countPairs(SitePatterns patterns, Topology tree, int states) {
    Topology.Walk walk = tree.walkFrom(tree.connectedTips()[0]);
    int[] tips = IntStream.range(0, walk.size()).map(walk::node).filter(tree::isTip).toArray();
    double[] weights = IntStream.range(0, patterns.count()).mapToDouble(patterns::weight).toArray();
    double[][] counts = new double[states][states];
    byte[] one = new byte[weights.length];
    byte[] next = new byte[weights.length];
    for (int tip = 1; tip < tips.length; tip += 1 + tips.length / MOST_PAIRS) {
      patterns.copyCodes(tips[tip - 1], 0, one);
      patterns.copyCodes(tips[tip], 0, next);
      addPair(one, next, weights, counts);
    }
    return counts;
  }

  private static void addPair(byte[] one, byte[] next, double[] weights, double[][] counts) {
    for (int pattern = 0; pattern < weights.length; pattern++) {
      int a = one[pattern] & 0xff;
      int b = next[pattern] & 0xff;
      if (a < counts.length && b < counts.length) {
        counts[a][b] += weights[pattern];
      }
    }
  }

  /** Each difference is taken for one change, and each agreement for a draw of a state. */
  private static double logLikelihood(RateMatrix matrix, double[][] counts) {
    double[][] shares = changeShares(matrix);
    double[] frequencies = matrix.frequencies();
    double sum = 0;
    for (int a = 0; a < counts.length; a++) {
      for (int b = 0; b < counts.length; b++) {
        // A model may forbid a change that two changes in a row still make.
        sum +=
            counts[a][b] * Math.log(Double.MIN_NORMAL + (a == b ? frequencies[a] : shares[a][b]));
      }
    }
    return sum;
  }

  /** The share of all changes that lead from one state to another. */
  private static double[][] changeShares(RateMatrix matrix) {
    double[] frequencies = matrix.frequencies();
    double[][] shares = new double[frequencies.length][frequencies.length];
    double total = 0;
    for (int a = 0; a < shares.length; a++) {
      for (int b = 0; b < shares.length; b++) {
        shares[a][b] = a == b ? 0 : frequencies[a] * frequencies[b] * matrix.exchangeRate(a, b);
        total += shares[a][b];
      }
    }
    for (double[] row : shares) {
      for (int b = 0; b < row.length; b++) {
        row[b] /= total;
      }
    }
    return shares;
  }
}
