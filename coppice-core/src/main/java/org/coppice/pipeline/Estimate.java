package org.coppice.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.coppice.ancestors.FittedSites;
import org.coppice.data.Tree;
import org.coppice.likelihood.LengthScale;
import org.coppice.search.IndependentSearches;
import org.coppice.support.BranchSupport;
import org.jspecify.annotations.Nullable;

/**
 * What a method gives: a fully resolved tree on at least the distinct sequences, and its model.
 *
 * @param variant sentences for the user on which form of the method ran
 * @param likelihood what only maximum likelihood has
 */
public record Estimate(
    Tree tree,
    @Nullable UsedModel model,
    OptionalDouble logLikelihood,
    @Nullable String variant,
    Optional<Details> likelihood) {
  /**
   * More of a likelihood search's result.
   *
   * @param models the fitted ones, each with its sites
   * @param support what the edges' probabilities come from, where they are wanted
   * @param searches how far the independent searches agree, if the search was a thorough one
   * @param siteLogLikelihoods each column's part of the log-likelihood; empty unless it was asked
   *     for
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Details(
      LengthScale scale,
      List<FittedSites> models,
      Optional<BranchSupport> support,
      Optional<IndependentSearches> searches,
      double... siteLogLikelihoods) {
    /** All that were modelled, with any constant ones that +ASC expects were left out. */
    public double sites() {
      return scale.sites();
    }
  }

  Estimate(
      Tree tree,
      @Nullable UsedModel model,
      OptionalDouble logLikelihood,
      @Nullable String variant) {
    this(tree, model, logLikelihood, variant, Optional.empty());
  }

  Estimate(Tree tree, @Nullable UsedModel model, OptionalDouble logLikelihood) {
    this(tree, model, logLikelihood, null);
  }

  /** How far the independent searches agree, if there were several. */
  public Optional<IndependentSearches> searches() {
    return likelihood.flatMap(Details::searches);
  }

  /** What the edges' probabilities come from, where they were wanted. */
  public Optional<BranchSupport> support() {
    return likelihood.flatMap(Details::support);
  }
}
