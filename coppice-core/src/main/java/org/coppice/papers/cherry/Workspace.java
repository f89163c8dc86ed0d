package org.coppice.papers.cherry;

import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.Partials;

/** One thread's partials, and the likelihoods of two or four subtrees that it computes in them. */
final class Workspace {
  private static final double FIRST_GUESS = 0.1;

  /**
   * An edge of no length would make a single change there impossible, so each has at least so many.
   */
  private static final double LEAST_CHANGES = 0.3;

  private final Ancestors ancestors;
  private final PartialMath math;
  private final Partials spare;
  private final Partials first;
  private final Partials second;
  private final Partials firstPair;
  private final Partials secondPair;

  Workspace(Ancestors ancestors, PartialMath math) {
    this.ancestors = ancestors;
    this.math = math;
    spare = math.borrow();
    first = math.borrow();
    second = math.borrow();
    firstPair = math.borrow();
    secondPair = math.borrow();
  }

  /** A node's partials, until the next call. */
  Partials partials(Subtree node) {
    return ancestors.of(node, spare, math);
  }

  /** The same, for the caller to read and keep. */
  Partials copyOfPartials(Subtree node) {
    return math.copyOf(partials(node));
  }

  /** The distance of greatest likelihood between two nodes. */
  Separation measure(Subtree a, Subtree b) {
    double length =
        math.fitLength(ancestors.of(a, first, math), ancestors.of(b, second, math), FIRST_GUESS);
    double variance = math.lengthVariance();
    return variance < Separation.UNKNOWN.variance()
        ? new Separation(length, variance)
        : Separation.UNKNOWN;
  }

  /** New partials for an inner node, from its children's. */
  Partials parent(Subtree node) {
    propagate(node.left(), node.lengthTo(node.left()), first);
    propagate(node.right(), node.lengthTo(node.right()), second);
    math.multiply(first, second, firstPair);
    return math.copyOf(firstPair);
  }

  private void propagate(Subtree node, double length, Partials out) {
    math.propagate(partials(node), Math.max(length, LEAST_CHANGES / ancestors.siteCount), out);
  }

  /**
   * The log-likelihood of the quartet ab|cd with its middle edge fitted, less a term that depends
   * only on the four subtrees.
   *
   * @param lengths of the edges to a, b, c and d, and a guess at the middle one
   */
  double logLikelihood(Subtree a, Subtree b, Subtree c, Subtree d, double... lengths) {
    propagate(a, lengths[0], first);
    propagate(b, lengths[1], second);
    math.multiplyScored(first, second, firstPair);
    propagate(c, lengths[2], first);
    propagate(d, lengths[3], second);
    math.multiplyScored(first, second, secondPair);
    math.fitLength(firstPair, secondPair, lengths[4]);
    return math.score();
  }
}
