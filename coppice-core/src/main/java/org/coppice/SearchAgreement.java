package org.coppice;

import java.util.List;
import org.coppice.search.IndependentSearches;

/**
 * How far the independent searches of a {@link InferOptions.Builder#thorough thorough} one agree.
 * The less they do, the harder the data are, and the more trees are about as likely as the result.
 * Immutable.
 */
public final class SearchAgreement {
  private final IndependentSearches searches;

  SearchAgreement(IndependentSearches searches) {
    this.searches = searches;
  }

  /**
   * Where each search ended, highest first. They share one model, which is fitted to the result
   * once more, and the result combines their trees. So it is usually above them all.
   */
  public List<Double> logLikelihoods() {
    return searches.logLikelihoods();
  }

  /**
   * The share of one search's inner edges that another has too, from 0 to 1, over all pairs of
   * them. Edges that no site supports do not count.
   */
  public double sharedEdges() {
    return searches.sharedEdges();
  }

  /** How much higher the result's log-likelihood is than the default search's; 0 or more. */
  public double gain() {
    return searches.gain();
  }

  /** All of it, in a line for people. The wording may change. */
  @Override
  public String toString() {
    return searches.line();
  }
}
