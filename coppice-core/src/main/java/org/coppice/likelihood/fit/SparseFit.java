package org.coppice.likelihood.fit;

import java.util.List;
import java.util.Optional;
import org.coppice.data.Alignment;
import org.coppice.job.Codec;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.Tip;
import org.coppice.likelihood.sparse.ChangeCounts;
import org.coppice.likelihood.sparse.Genomes;
import org.coppice.likelihood.sparse.SiteProcess;
import org.coppice.likelihood.sparse.SparseEngine;
import org.coppice.likelihood.sparse.SparseLikelihood;
import org.coppice.model.SingleMatrix;
import org.coppice.tree.Topology;

/**
 * The fit that goes with a {@link SparseEngine}. On branches so short, parsimony finds nearly all
 * the changes, so every number is fitted to counts of them, and all at once.
 *
 * <p>The engine keeps to its guide throughout: {@link CountedRates one rate a site}. An edge is as
 * long as its changes over the rate of all sites together.
 */
public final class SparseFit implements ModelFit {
  private final Alignment alignment;
  private final Genomes genomes;
  private final List<Tip> tips;
  private final LengthScale scale;
  private final Job job;
  private SitePartition partition;
  private Engine engine;

  /**
   * The factor on all lengths under which the model's components fit best. A few gamma categories
   * can explain a very fast site only by stretching the whole tree, to twice its length and more.
   * So the tree keeps the lengths that its changes give, and only the log-likelihood is stretched.
   */
  private double stretch = 1;

  /** Starts from the numbers of a problem that this {@link #serves}, with all sites at rate 1. */
  public SparseFit(LikelihoodProblem problem, Genomes genomes, Job job) {
    this.alignment = problem.alignment();
    this.genomes = genomes;
    this.job = job;
    tips = List.copyOf(genomes.taxa());
    partition = problem.partitions().get(0);
    scale = new LengthScale(problem.siteCount(), partition.patterns().filledSites(), true);
    SiteProcess process = SiteProcess.of(partition.model().matrices().get(0));
    engine = SparseEngine.of(genomes, process, (column, state) -> 1, scale);
  }

  /** Whether a problem has one matrix for all its sites, and no correction for unobserved ones. */
  public static boolean serves(LikelihoodProblem problem) {
    SitePartition first = problem.partitions().get(0);
    return problem.partitions().size() == 1
        && first.rivals().isEmpty()
        && first.model().states() instanceof SingleMatrix
        && !first.model().spec().ascertainment();
  }

  /** The sequences, as the engine holds them. */
  public Genomes genomes() {
    return genomes;
  }

  private void refit(Topology tree) {
    ChangeCounts counts = new ChangeCounts(genomes, tree);
    List<ChangeCounts.Group> groups = counts.groups();
    CountedModel fitted = CountedModel.of(partition.model(), counts, groups);
    partition = partition.refitted(fitted.model(), 1);
    CountedRates guide = new CountedRates(fitted, counts, groups);
    stretch = fitted.scale() / guide.scale;
    engine = SparseEngine.of(genomes, guide.process, guide, scale);
    double zero = scale.minLength();
    tree.mapLengths(length -> length <= zero ? zero : scale.bounded(length * guide.scale));
  }

  /** There is only one. */
  @Override
  public void chooseMatrices(Topology tree) {}

  @Override
  public void fitSiteRates(Topology tree, Care care) {
    refit(tree);
  }

  /** Only {@link Care#EXACT} pays for the log-likelihood. Any other returns 0. */
  @Override
  public double fitMixtures(Topology tree, Care care) {
    refit(tree);
    return care == Care.EXACT ? logLikelihood(tree) : 0;
  }

  /** The matrix is fitted along with the rates. */
  @Override
  public void fitMatrices(Topology tree, Care care) {}

  @Override
  public double guideLogLikelihood(Topology tree) {
    return logLikelihood(tree);
  }

  @Override
  public double logLikelihood(Topology tree) {
    Topology stretched = tree.copy();
    stretched.mapLengths(length -> length <= scale.minLength() ? length : length * stretch);
    return job.step(
        "sparse likelihood",
        out -> {
          stretched.write(out);
          engine.describe(out);
        },
        Codec.DOUBLE,
        heard -> SparseLikelihood.of(genomes, partition.model(), stretched, job));
  }

  @Override
  public double expectedBytesOfPartials() {
    return (double) engine.bytesOfPartials();
  }

  @Override
  public boolean isSmall() {
    return false;
  }

  @Override
  public Optional<int[]> scoredSites() {
    return Optional.of(genomes.varyingSites());
  }

  @Override
  public LikelihoodProblem problem() {
    return new LikelihoodProblem(alignment, List.of(partition));
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public List<Tip> tips() {
    return tips;
  }
}
