package org.coppice.likelihood.fit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.coppice.data.Alignment;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.LogGrid;
import org.coppice.likelihood.Tip;
import org.coppice.likelihood.dense.DenseEngine;
import org.coppice.likelihood.dense.KernelChoice;
import org.coppice.likelihood.exact.ExactLikelihood;
import org.coppice.model.StateModel;
import org.coppice.tree.Topology;

/**
 * The fit that goes with a {@link DenseEngine}.
 *
 * <p>Each step refits one part of every partition's model on a given tree, and with it the
 * partition's rate. It then rescales the tree's lengths, so that the mean rate over all sites stays
 * 1.
 */
public final class DenseFit implements ModelFit {
  /** Bounds a partition's rate. One with no change at all would sink to 0. */
  private static final double LEAST_RATE = 1e-4;

  private static final double MOST_RATE = 100;

  private final Alignment alignment;
  private final List<PartitionFit> parts;
  private final MixturePolicy policy;
  private final Job job;
  private Engine engine;
  private List<Tip> tips;

  /** Starts from the problem's numbers. */
  public DenseFit(LikelihoodProblem problem, Job job) {
    this.alignment = problem.alignment();
    this.job = job;
    policy = new MixturePolicy(problem);
    KernelChoice.Run run = new KernelChoice.Run(policy.cells, largeMatrices(problem));
    parts =
        job.map(
            problem.partitions().size(),
            i -> new PartitionFit(problem.partitions().get(i), run, policy, job));
    engine = newEngine();
    tips = newTips();
  }

  /** A matrix that is fitted counts as many, since each trial is another. */
  private static long largeMatrices(LikelihoodProblem problem) {
    List<StateModel> large =
        problem.partitions().stream()
            .map(partition -> partition.model().states())
            .filter(states -> states.matrices().get(0).stateCount() > 4)
            .toList();
    return large.stream().anyMatch(states -> !states.matrixParameters().isEmpty())
        ? Long.MAX_VALUE
        : large.stream().flatMap(states -> states.matrices().stream()).distinct().count();
  }

  private Engine newEngine() {
    double sites = 0;
    double filled = 0;
    for (PartitionFit part : parts) {
      sites += part.partition().patterns().totalWeight() + part.unobservedSites();
      filled += part.partition().patterns().filledSites() + part.unobservedSites();
    }
    return new DenseEngine(
        job.map(parts.size(), i -> parts.get(i).segment()), new LengthScale(sites, filled));
  }

  private List<Tip> newTips() {
    return DenseEngine.tips(parts.stream().map(PartitionFit::sites).toList());
  }

  /**
   * Several partitions are fitted side by side. One alone has its passes spread, saved and sent
   * instead.
   */
  private double sumOverParts(ToDoubleFunction<PartitionFit> step) {
    return parts.size() == 1
        ? step.applyAsDouble(parts.get(0))
        : job.map(parts.size(), i -> step.applyAsDouble(parts.get(i))).stream()
            .mapToDouble(value -> value)
            .sum();
  }

  private double refit(Topology tree, ToDoubleFunction<PartitionFit> step) {
    // The old layout's sequences may be the largest thing in memory.
    tips = List.of();
    double result = sumOverParts(step);
    double mean =
        parts.stream()
                .mapToDouble(
                    part -> part.partition().rate() * part.partition().patterns().totalWeight())
                .sum()
            / problem().siteCount();
    parts.forEach(
        part ->
            part.setRate(
                parts.size() == 1
                    ? 1
                    : LogGrid.clamp(part.partition().rate() / mean, LEAST_RATE, MOST_RATE)));
    double oldZero = engine.scale().minLength();
    engine = newEngine();
    tips = newTips();
    LengthScale scale = engine.scale();
    tree.mapLengths(length -> length <= oldZero ? scale.minLength() : scale.bounded(length * mean));
    return result;
  }

  private void refitEach(Topology tree, Consumer<PartitionFit> step) {
    refit(
        tree,
        part -> {
          step.accept(part);
          return 0;
        });
  }

  @Override
  public void chooseMatrices(Topology tree) {
    if (parts.stream().anyMatch(part -> !part.partition().rivals().isEmpty())) {
      refitEach(tree, part -> part.chooseMatrix(tree));
    }
  }

  @Override
  public void fitSiteRates(Topology tree, Care care) {
    Topology sample = TaxonSubsample.toLength(tree, care.changesASite);
    refitEach(tree, part -> part.fitSiteRates(sample));
  }

  @Override
  public double fitMixtures(Topology tree, Care care) {
    Topology sample = TaxonSubsample.toLength(tree, care.changesASite);
    return refit(tree, part -> part.fitMixture(sample, care));
  }

  @Override
  public void fitMatrices(Topology tree, Care care) {
    if (parts.stream()
        .anyMatch(part -> !part.partition().model().states().matrixParameters().isEmpty())) {
      refitEach(tree, part -> part.fitMatrix(tree, care));
    }
  }

  @Override
  public double guideLogLikelihood(Topology tree) {
    return sumOverParts(part -> part.guideLogLikelihood(tree));
  }

  @Override
  public double logLikelihood(Topology tree) {
    return ExactLikelihood.of(problem(), tree, job);
  }

  @Override
  public double expectedBytesOfPartials() {
    return Float.BYTES * parts.stream().mapToDouble(PartitionFit::expectedFloats).sum();
  }

  @Override
  public boolean isSmall() {
    return policy.isSmall();
  }

  @Override
  public LikelihoodProblem problem() {
    return new LikelihoodProblem(alignment, parts.stream().map(PartitionFit::partition).toList());
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public List<Tip> tips() {
    return tips;
  }

  @Override
  public void relax(Topology tree) {
    refitEach(tree, PartitionFit::relax);
  }
}
