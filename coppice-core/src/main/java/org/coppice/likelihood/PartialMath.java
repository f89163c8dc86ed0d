package org.coppice.likelihood;

/**
 * Operations on partial likelihoods, with the scratch space of one thread.
 *
 * <p>Partials are normalised and their scale is forgotten. So a score here is a log-likelihood up
 * to a constant, which is the same for all arrangements of the same partials. An output is never
 * also an input. An operation may wait until a result is asked for, so only a {@link #copyOf copy}
 * can be read by anything else.
 */
public interface PartialMath extends AutoCloseable {
  /** How finely the data measure. */
  LengthScale scale();

  /** About how much memory one set of partials takes. */
  long bytesOfPartials();

  /** Room for partials, with any content. */
  Partials borrow();

  /** Takes back what {@link #borrow} lent. */
  void giveBack(Partials... borrowed);

  /** A copy that is the caller's to keep. */
  Partials copyOf(Partials partials);

  /** Writes the partials of a tip that is a sequence. */
  void expand(Tip sequence, Partials out);

  /** Carries partials along a branch. */
  void propagate(Partials partials, double length, Partials out);

  /** Joins two subtrees that are at the same point. */
  void multiply(Partials a, Partials b, Partials out);

  /** As {@link #multiply}, and counts the forgotten scale towards the next {@link #score}. */
  void multiplyScored(Partials a, Partials b, Partials out);

  /** The best length of the branch between two subtrees, searched from a first guess. */
  double fitLength(Partials a, Partials b, double guess);

  /** The sampling variance of the length just fitted; infinite where no site bears on it. */
  double lengthVariance();

  /** The score at the length just fitted. Nothing else may come between the two calls. */
  double score();

  /** The score of two subtrees at the ends of a branch of this length. */
  double score(Partials a, Partials b, double length);

  /** The score of the branch last fitted or scored, at another length and up to a constant. */
  double rescore(double length);

  /**
   * How much the log-likelihood changes when a subtree is added where two others meet. The tree
   * without it is the same wherever that point is, so these values compare across the whole tree.
   */
  double attachment(Partials a, Partials b, Partials added);

  /**
   * For each partition, the site patterns among which a score can be {@link #splitNextScore split}.
   * Patterns that add next to nothing to a difference between scores may be left out. An engine
   * that cannot split its scores has no partitions here, and its sites are then taken to fit the
   * model.
   */
  default int[][] scoredPatterns() {
    return new int[0][];
  }

  /**
   * Has the next score, of any kind, write the part of it that each pattern's sites make together.
   *
   * @param parts has a place for each of the {@link #scoredPatterns}, one partition after another
   */
  default void splitNextScore(float[] parts) {}

  @Override
  void close();
}
