package org.coppice.ancestors;

import org.coppice.model.EigenSystem;
import org.coppice.model.RateMatrix;

/**
 * Carries partial likelihoods along the edges of a tree, under one matrix at one rate. It works in
 * the eigenbasis, where an edge takes one number a state and not a whole matrix. For one thread.
 */
final class EdgeTransitions {
  /**
   * Stands in for no time at all, so that no pattern is impossible and nothing is divided by 0. The
   * product of two such numbers is still far from underflow.
   */
  private static final double INSTANT = 1e-100;

  /** Keeps a sum that has cancelled above 0. */
  private static final double LEAST_LIKELIHOOD = 1e-120;

  final double[] frequencies;
  private final int states;

  /** The eigenvectors but the stationary one. Equal rates need none. */
  private final double[][] loadings;

  /** By edge and eigenvalue: exp(eigenvalue length) - 1, which keeps tiny lengths exact. */
  private final double[] decays;

  private final int width;
  private final double[] sums;

  EdgeTransitions(RateMatrix matrix, double rate, double[] lengths) {
    frequencies = matrix.frequencies();
    states = frequencies.length;
    sums = new double[states];
    loadings = new double[matrix.hasEqualRates() ? 0 : states - 1][states];
    width = Math.max(1, loadings.length);
    double[] eigenvalues =
        loadings.length == 0
            ? new double[] {EigenSystem.equalRatesEigenvalue(states)}
            : load(new EigenSystem(matrix));
    decays = new double[Math.multiplyExact(width, lengths.length)];
    for (int i = 0; i < decays.length; i++) {
      decays[i] = Math.expm1(eigenvalues[i % width] * Math.max(INSTANT, rate * lengths[i / width]));
    }
  }

  private double[] load(EigenSystem eigen) {
    double[] eigenvalues = new double[loadings.length];
    for (int index = 0; index < loadings.length; index++) {
      eigenvalues[index] = eigen.eigenvalue(index + 1);
      for (int state = 0; state < states; state++) {
        loadings[index][state] = eigen.loading(index + 1, state);
      }
    }
    return eigenvalues;
  }

  /** Writes, from this place on, the partials at the other end of the edge above a node. */
  void carry(int node, double[] partials, double[] out, int at) {
    if (loadings.length == 0) {
      double mean = 0;
      for (double partial : partials) {
        mean += partial / states;
      }
      for (int state = 0; state < states; state++) {
        out[at + state] = partials[state] + decays[node] * (partials[state] - mean);
      }
      return;
    }
    for (int index = 0; index < width; index++) {
      double[] loading = loadings[index];
      double projection = 0;
      for (int state = 0; state < states; state++) {
        projection += loading[state] * partials[state];
      }
      projection *= decays[width * node + index];
      for (int state = 0; state < states; state++) {
        sums[state] += projection * loading[state];
      }
    }
    for (int state = 0; state < states; state++) {
      double carried = partials[state] + sums[state] / frequencies[state];
      out[at + state] = carried > LEAST_LIKELIHOOD ? carried : LEAST_LIKELIHOOD;
      sums[state] = 0;
    }
  }
}
