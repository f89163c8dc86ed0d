package org.coppice.likelihood.fit;

import java.util.List;
import java.util.Optional;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.Tip;
import org.coppice.tree.Topology;

/**
 * A problem's models as fitted so far, and the {@link Engine} and tips that go with them. A step
 * that fits may rescale the lengths of the tree that it is given.
 */
public interface ModelFit {
  /** The fit that suits a problem, starting from its numbers. */
  static ModelFit of(LikelihoodProblem problem, Job job) {
    return EngineChoice.fit(problem, job);
  }

  /** Where a partition has several matrices to choose from, takes the likeliest. */
  void chooseMatrices(Topology tree);

  /**
   * Gives each site one rate, as a cheap guide for the search. It must come before {@link
   * #fitMixtures}. Its first call also guesses a small matrix's free numbers anew.
   */
  void fitSiteRates(Topology tree, Care care);

  /**
   * Fits the rates and weights of each model's components, and turns the engine to them. With
   * {@link Care#EXACT}, what it returns is the tree's log-likelihood, to within rounding.
   */
  double fitMixtures(Topology tree, Care care);

  /**
   * Turns from an engine for {@link Care#EXACT} to a cheaper one of the same models, if there is
   * one.
   */
  default void relax(Topology tree) {}

  /** Fits the matrices' free numbers. */
  void fitMatrices(Topology tree, Care care);

  /** The tree's log-likelihood with one rate a site, in single precision. */
  double guideLogLikelihood(Topology tree);

  /**
   * The log-likelihood that is reported: that of the models as they are now, in double precision.
   */
  double logLikelihood(Topology tree);

  /**
   * The most memory that one set of partials is expected to take. It is known once {@link
   * #fitSiteRates} has run.
   */
  double expectedBytesOfPartials();

  /** Whether a round of the search takes so little time that extra care costs next to nothing. */
  boolean isSmall();

  /** Where the engine scores single sites and not the problem's patterns: the site of each. */
  default Optional<int[]> scoredSites() {
    return Optional.empty();
  }

  /** The problem, with its numbers as they are now. */
  LikelihoodProblem problem();

  /** The engine for the current models. */
  Engine engine();

  /** Each taxon's sequence, as the current engine takes it. */
  List<Tip> tips();
}
