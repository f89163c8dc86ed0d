package org.coppice.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.exact.ExactLikelihood;
import org.coppice.tree.Constraint;
import org.coppice.tree.Polytomies;

/**
 * A tree with the models that were fitted along with it.
 *
 * @param tree unrooted and binary
 * @param logLikelihood of this tree and these models, in double precision
 * @param searches how far the independent searches agree, if the search was a thorough one
 */
public record FittedTree(
    Tree tree,
    LikelihoodProblem problem,
    double logLikelihood,
    LengthScale scale,
    Optional<IndependentSearches> searches) {
  /**
   * For data that {@link MaximumLikelihood#canSearch} refuses, on which all trees are equally
   * likely.
   */
  public static FittedTree withoutSearch(
      LikelihoodProblem problem, Constraint constraint, Job job) {
    List<String> taxa = problem.taxa();
    int[] parent = new int[taxa.size() == 1 ? 1 : taxa.size() + 1];
    double[] length = new double[parent.length];
    Arrays.fill(parent, taxa.size());
    parent[parent.length - 1] = Tree.NONE;
    length[parent.length - 1] = Double.NaN;
    double sites = (double) problem.alignment().totalSiteCount();
    return new FittedTree(
        constraint.mend(Polytomies.resolve(Tree.of(parent, length, taxa))),
        problem,
        ExactLikelihood.ofLoneTaxon(problem, job),
        new LengthScale(sites, sites),
        Optional.empty());
  }
}
