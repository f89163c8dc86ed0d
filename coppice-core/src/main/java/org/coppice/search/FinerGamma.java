package org.coppice.search;

import java.util.List;
import org.coppice.data.Alignment;
import org.coppice.job.Job;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.LogGrid;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.SitePosteriors;
import org.coppice.likelihood.dense.KernelChoice;
import org.coppice.likelihood.dense.PackedSites;
import org.coppice.likelihood.dense.SiteLayout;
import org.coppice.likelihood.dense.TreePasses;
import org.coppice.likelihood.exact.ExactLikelihood;
import org.coppice.likelihood.fit.Care;
import org.coppice.likelihood.fit.MixingFit;
import org.coppice.likelihood.fit.RateCurves;
import org.coppice.model.GammaRates;
import org.coppice.tree.Topology;

/**
 * A gamma distribution in more categories than the search uses, fitted to a finished tree under one
 * model. Only the shape and one factor on all lengths are fitted.
 *
 * @param siteLogLikelihoods each column's part of the log-likelihood
 */
@SuppressWarnings("ArrayRecordComponent")
public record FinerGamma(FittedTree fitted, double[] siteLogLikelihoods) {
  private static final int MOST_ROUNDS = 3;

  /** Fits so many categories, from 2 to 100. */
  public static FinerGamma of(FittedTree coarse, int categories, Job job) {
    SitePartition partition = coarse.problem().partitions().get(0);
    double shape = partition.model().rates() instanceof GammaRates gamma ? gamma.shape() : 1;
    partition =
        partition.refitted(partition.model().with(new GammaRates(categories, shape, true)), 1);
    Alignment alignment = coarse.problem().alignment();
    if (!MaximumLikelihood.canSearch(coarse.problem())) {
      LikelihoodProblem problem = new LikelihoodProblem(alignment, List.of(partition));
      return new FinerGamma(
          new FittedTree(
              coarse.tree(),
              problem,
              ExactLikelihood.ofLoneTaxon(problem, job),
              coarse.scale(),
              coarse.searches()),
          partition.patterns().byColumn(ExactLikelihood.ofLoneTaxon(partition, job).byPattern()));
    }
    Topology tree = Topology.of(coarse.tree(), alignment.taxa());
    Topology bounded = tree.copy();
    bounded.mapLengths(coarse.scale()::bounded);
    KernelChoice kernels =
        new KernelChoice.Run(
                (double) alignment.taxonCount()
                    * partition.patterns().count()
                    * alignment.alphabet().stateCount(),
                1)
            .choose(partition.model().states());
    PackedSites sites =
        new PackedSites(partition.patterns(), SiteLayout.plain(partition.patterns()), kernels, job);
    Job.Stage stage = job.stage("Gamma rates in " + categories + " categories", MOST_ROUNDS);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      MixingFit fit =
          MixingFit.of(
              partition,
              new RateCurves(
                  new TreePasses(bounded, partition.rate(), sites, job),
                  partition.model().matrices(),
                  Care.FULL));
      partition = partition.refitted(fit.model(), partition.rate() * fit.scale());
      stage.advance(1);
      // Rate curves end at a fixed rate, so a tree that moves by much needs new ones.
      if (Math.abs(Math.log(fit.scale())) < 0.1) {
        break;
      }
    }
    stage.finish();
    double scale = partition.rate();
    tree.mapLengths(length -> Math.min(LogGrid.MAX_LENGTH, scale * length));
    bounded.mapLengths(length -> coarse.scale().bounded(scale * length));
    partition = partition.refitted(partition.model(), 1);
    SitePosteriors exact = ExactLikelihood.posteriors(partition, bounded, job);
    return new FinerGamma(
        new FittedTree(
            tree.toTree(alignment.taxa()),
            new LikelihoodProblem(alignment, List.of(partition)),
            exact.logLikelihood(),
            coarse.scale(),
            coarse.searches()),
        partition.patterns().byColumn(exact.byPattern()));
  }
}
