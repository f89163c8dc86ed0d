package org.coppice.kernel;

import java.util.Optional;

/**
 * The inner loops of the likelihood, for one number of states. The twins hold no state, and give
 * the same numbers at any width of the vectors.
 *
 * <p>Sites come in blocks of {@link #LANES}. Partial likelihoods (<i>partials</i>) hold, for each
 * site, the likelihood of a subtree given each state, as {@code [block][category][state][lane]}.
 * One block in one category is a <i>slab</i>. Arrays with one number a site are {@code
 * [block][lane]}.
 *
 * <p>A slab has one rate and one matrix. Rates and branch lengths are steps on one geometric scale,
 * so a slab's entry in a table is at {@code step + rateSteps[slab]}. The matrices' tables lie end
 * to end, so {@code rateSteps[slab] / MATRIX_STRIDE} is the slab's matrix. An output never shares
 * an input's array.
 */
public interface LikelihoodKernels {
  /** The sites in a block. */
  int LANES = 16;

  /** Sums are kept by lane in floats, and move to a double after this many sites. */
  int SITES_A_SUM = 128 * LANES;

  /** The entries that each matrix has in a table. */
  int MATRIX_STRIDE = 3200;

  /** The entries at the end of those, where {@link Form#EIGENBASIS} keeps two 20 by 20 matrices. */
  int BASIS_ENTRIES = 40;

  /** Added to each normalised partial, which keeps products clear of slow denormals. */
  float FLOOR = 1e-12f;

  /** How a table describes a branch. */
  enum Form {
    /** 4 states. A branch is a matrix, {@code [state in][state out]}. */
    NUCLEOTIDES,
    /** 20 states, laid out likewise. */
    AMINO_ACIDS,
    /**
     * 20 states, for runs with too many matrices to tabulate. A branch is expm1 of each eigenvalue
     * times its length. The last entries hold the matrices into the eigenbasis and back, so a
     * branch costs two products.
     */
    EIGENBASIS,
    /**
     * Any states, with 2 distinct eigenvalues. A branch is the share that stays, and the share for
     * each state.
     */
    EQUAL_RATES
  }

  /** The plain twin. */
  static LikelihoodKernels scalar(Form form, int states) {
    return new ScalarLikelihood(form, states);
  }

  /** The vector twin, where it can run. */
  static Optional<LikelihoodKernels> vector(Form form, int states) {
    return VectorSupport.load(Source.class, "VectorLikelihoodSource")
        .map(source -> UninlinedLikelihood.around(source.kernels(form, states)));
  }

  /** The twin that ends soonest: the scalar one until vectors are worth their compiling. */
  static LikelihoodKernels fastest(Form form, int states) {
    return VectorSupport.isRepaidAfter(0)
        ? UninlinedLikelihood.orScalar(form, states)
        : new TieredLikelihood(form, states);
  }

  /** How the vector package hands over its twins. */
  interface Source {
    /** The twin for this form. */
    LikelihoodKernels kernels(Form form, int states);
  }

  /**
   * Writes a sequence's partials, which are zeros and ones.
   *
   * @param allowed {@code [block][state]}, with a bit for each lane that allows the state
   * @param skipped how many blocks of {@code allowed} lie before the partials' first
   */
  void expand(short[] allowed, int skipped, float[] out, Span span);

  /** Carries partials along a branch. */
  void propagate(float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span);

  /**
   * Multiplies two sets of partials, scales each site to sum 1, and writes the sums that it divided
   * by.
   */
  void multiply(float[] a, float[] b, float[] out, float[] norms, Span span);

  /**
   * Prepares the branch between two sets of partials for {@link #slopes}.
   *
   * @param basis {@code [matrix][state][eigenvector]}, where eigenvector 0 holds the state
   *     frequencies
   * @param terms gets {@code [slab][eigenvector][lane]}: the likelihood at length zero, then the
   *     factor of each other eigenvector. Tiny lengths keep their precision, as nothing large
   *     cancels.
   * @param scratch as large as the partials
   */
  void project(
      float[] basis,
      int[] rateSteps,
      float[] a,
      float[] b,
      float[] terms,
      float[] scratch,
      Span span);

  /**
   * The likelihood of each site at one length t of a projected branch, and two derivatives.
   *
   * @param decay {@code [entry][eigenvector - 1]} triples: expm1(x), x exp(x) and x^2 exp(x), where
   *     x is the eigenvalue times the entry's length
   * @param sums gets t times the first derivative of the weighted log-likelihood, and t^2 times the
   *     second
   */
  void slopes(
      float[] decay,
      int step,
      int[] rateSteps,
      float[] terms,
      float[] weights,
      float[] likelihoods,
      double[] sums,
      Span span);

  /**
   * For each site, the likelihood of three subtrees meeting at a point over that of a and b.
   *
   * @param frequencies {@code [matrix][state]}
   */
  void attach(
      float[] frequencies,
      int[] rateSteps,
      float[] a,
      float[] b,
      float[] added,
      float[] ratios,
      Span span);

  /** Adds the natural log of each site's value, which is positive, to its total. */
  void addLogs(float[] values, float[] totals, Span span);

  /** Returns the weighted sum of the sites' totals, and sets them to zero. */
  double drain(float[] totals, float[] weights, Span span);
}
