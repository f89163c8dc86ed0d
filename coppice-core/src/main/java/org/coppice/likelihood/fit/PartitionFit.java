package org.coppice.likelihood.fit;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.job.Job;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.SitePatterns;
import org.coppice.likelihood.SitePosteriors;
import org.coppice.likelihood.dense.KernelChoice;
import org.coppice.likelihood.dense.PackedSites;
import org.coppice.likelihood.dense.Segment;
import org.coppice.likelihood.dense.SiteLayout;
import org.coppice.likelihood.dense.TransitionTables;
import org.coppice.likelihood.dense.TreePasses;
import org.coppice.model.Component;
import org.coppice.model.EqualRates;
import org.coppice.model.GammaRates;
import org.coppice.model.InvariantSites;
import org.coppice.model.ProfileMixture;
import org.coppice.model.RateMatrix;
import org.coppice.model.RateVariation;
import org.coppice.model.SiteModel;
import org.coppice.tree.Topology;
import org.jspecify.annotations.Nullable;

/**
 * One partition's model as fitted so far, and its sites as they are laid out for the search.
 *
 * <p>A search starts under a cheap guide: one matrix, and one rate a site, which is its posterior
 * mean under a gamma distribution. {@link #fitMixture} then turns to the partition's own model.
 */
final class PartitionFit {
  /**
   * A profile mixture's rates are fitted on no more patterns than this, as each class has its own
   * curves.
   */
  private static final int PATTERNS_FOR_PROFILES = 4000;

  private static final int WEIGHT_ITERATIONS = 8;

  private final KernelChoice kernels;
  private final MixturePolicy policy;
  private final Job job;
  private SitePartition partition;
  private RateVariation guideRates;
  private boolean isGuided = true;
  private boolean hasSeenTree;
  private PackedSites sites;
  private List<RateMatrix> laidMatrices;
  private @Nullable TransitionTables tables;

  /** The constant sites that +ASC expects were left out. */
  private double unobservedSites;

  /**
   * The slabs that the sites will take under the partition's own model, as the guide foresees it.
   */
  private double expectedSlabs;

  /** What the sites were last laid out by, while they have lanes for unlikely components too. */
  private @Nullable SitePosteriors exactlyLaid;

  PartitionFit(SitePartition partition, KernelChoice.Run run, MixturePolicy policy, Job job) {
    this.partition = partition;
    this.policy = policy;
    this.job = job;
    SiteModel model = partition.model();
    kernels = run.choose(model.states());
    boolean varies = !(model.rates() instanceof EqualRates) || model.invariant().share() > 0;
    guideRates =
        !varies || model.rates() instanceof GammaRates
            ? model.rates()
            : GammaRates.toFit(GammaRates.CATEGORIES);
    laidMatrices = model.states().representative().matrices();
    sites =
        new PackedSites(partition.patterns(), SiteLayout.plain(partition.patterns()), kernels, job);
  }

  SitePartition partition() {
    return partition;
  }

  PackedSites sites() {
    return sites;
  }

  double unobservedSites() {
    return unobservedSites;
  }

  /** The most floats that its partials are expected to take in the run. */
  double expectedFloats() {
    return expectedSlabs * LANES * kernels.states();
  }

  void setRate(double rate) {
    partition = partition.refitted(partition.model(), rate);
  }

  Segment segment() {
    if (tables == null) {
      tables = kernels.tables(laidMatrices);
    }
    return sites.segment(tables, partition.rate());
  }

  private void layUnder(List<RateMatrix> matrices) {
    tables = matrices.equals(laidMatrices) ? tables : null;
    laidMatrices = matrices;
  }

  private TreePasses passes(Topology tree) {
    return new TreePasses(tree, partition.rate(), sites, job);
  }

  private Topology sampleOfChanges(Topology tree, Care care) {
    return TaxonSubsample.forMatrices(
        tree, partition.patterns().filledSites() * partition.rate(), care);
  }

  private SitePartition guide(SiteModel model) {
    return partition.refitted(
        model.with(model.states().representative()).with(guideRates).with(InvariantSites.NONE),
        partition.rate());
  }

  /** Takes the matrix with the highest likelihood, of the model's and its rivals'. */
  void chooseMatrix(Topology tree) {
    if (partition.rivals().isEmpty()) {
      return;
    }
    TreePasses passes = passes(sampleOfChanges(tree, Care.ROUGH));
    List<SiteModel> models = new ArrayList<>(List.of(partition.model()));
    partition
        .rivals()
        .forEach(rival -> models.add(rival.start(partition.patterns().frequencies())));
    double best = Double.NEGATIVE_INFINITY;
    for (SiteModel model : models) {
      double value =
          MixingFit.of(guide(model), new RateCurves(passes, model.matrices(), Care.ROUGH))
              .logLikelihood();
      if (value > best) {
        best = value;
        partition = partition.with(model, partition.rate());
      }
    }
    layUnder(partition.model().matrices());
  }

  /** Gives each site the one rate that suits it, which costs a quarter of the gamma mixture. */
  void fitSiteRates(Topology sample) {
    if (!hasSeenTree) {
      SiteModel start = partition.model();
      partition =
          partition.refitted(
              start.with(FirstMatrix.counted(start.states(), partition.patterns(), sample)),
              partition.rate());
      layUnder(partition.model().states().representative().matrices());
      hasSeenTree = true;
    }
    SitePartition guide = guide(partition.model());
    // A site's mean rate is needed only to within its block's, so few knots will do.
    RateCurves curves = new RateCurves(passes(sample), guide.model().matrices(), Care.ROUGH);
    MixingFit fit = MixingFit.of(guide, curves);
    guideRates = fit.model().rates();
    SitePosteriors posteriors = curves.posteriors(guide(partition.model()), fit.scale());
    double[] weights = weightsOf(posteriors);
    expectedSlabs = policy.expectedSlabs(partition.model(), posteriors);
    if (guideRates instanceof GammaRates gamma) {
      double[] rates = curves.meanRates(weights.length, gamma.shape(), fit.scale(), job);
      double total = Arrays.stream(weights).sum();
      double mean = total > 0 ? QuasiNewton.dot(weights, rates) / total : 1;
      sites =
          new PackedSites(
              partition.patterns(),
              SiteLayout.sortedByRate(
                  weights, Arrays.stream(rates).map(rate -> rate / mean).toArray()),
              kernels,
              job);
      setRate(partition.rate() * mean);
    } else {
      sites = sites.mixing(weights, guide.model().components(), job);
      setRate(partition.rate() * fit.scale());
    }
  }

  private double[] weightsOf(SitePosteriors posteriors) {
    double[] weights = posteriors.weights();
    unobservedSites = Arrays.stream(weights, 0, partition.unobservablePatterns()).sum();
    return weights;
  }

  /**
   * Fits the components' rates and weights, lays the sites out under them, and returns the sample's
   * log-likelihood.
   */
  double fitMixture(Topology sample, Care care) {
    List<RateMatrix> matrices = partition.model().matrices();
    sites = matrices.size() > 1 ? sites.withoutRepeats(job) : sites;
    int count = partition.patterns().count();
    boolean onAll =
        !(partition.model().states() instanceof ProfileMixture) || count <= PATTERNS_FOR_PROFILES;
    SitePartition some = onAll ? partition : partition.on(evenSample());
    PackedSites packed =
        onAll
            ? sites
            : new PackedSites(some.patterns(), SiteLayout.plain(some.patterns()), kernels, job);
    RateCurves curves =
        new RateCurves(
            new TreePasses(sample, partition.rate(), packed, job),
            matrices,
            onAll ? care : Care.FULL);
    MixingFit fit =
        isGuided
            ? MixingFit.afresh(
                some, curves, guideRates instanceof GammaRates gamma ? gamma.shape() : 1)
            : MixingFit.of(some, curves);
    isGuided = false;
    partition = partition.refitted(fit.model(), partition.rate() * fit.scale());
    SitePosteriors posteriors =
        onAll ? curves.posteriors(partition, fit.scale()) : refitWeights(sample);
    layOut(posteriors, care);
    exactlyLaid = care == Care.EXACT && !policy.mixes() ? posteriors : null;
    return posteriors.logLikelihood();
  }

  /** Drops the lanes of unlikely components. */
  void relax() {
    if (exactlyLaid != null) {
      layOut(exactlyLaid, Care.FULL);
    }
    exactlyLaid = null;
  }

  private SitePatterns evenSample() {
    long count = partition.patterns().count();
    int first = partition.unobservablePatterns();
    return partition
        .patterns()
        .select(
            IntStream.range(0, PATTERNS_FOR_PROFILES)
                .map(
                    i ->
                        i < first
                            ? i
                            : (int)
                                (first
                                    + (i - first)
                                        * (count - first)
                                        / (PATTERNS_FOR_PROFILES - first)))
                .toArray());
  }

  /**
   * The posteriors of all the patterns. Any fitted weights of the classes follow them, by the EM
   * algorithm.
   */
  private SitePosteriors refitWeights(Topology sample) {
    List<double[]> logs = passes(sample).atComponents(partition.model(), 1);
    SitePosteriors posteriors = new SitePosteriors(partition, partition.model().components(), logs);
    int classes = partition.model().states().weightParameters().size();
    for (int iteration = 0; iteration < WEIGHT_ITERATIONS && classes > 0; iteration++) {
      double[] expected = new double[classes];
      for (int index = 0; index < posteriors.components().size(); index++) {
        expected[posteriors.components().get(index).matrix()] +=
            Arrays.stream(posteriors.expectedSites(index)).sum();
      }
      SiteModel model = partition.model();
      double[] logWeights = Arrays.stream(expected).map(each -> Math.log(each + 1e-3)).toArray();
      partition =
          partition.refitted(
              model.with(model.states().withWeightParameters(logWeights)), partition.rate());
      posteriors = new SitePosteriors(partition, partition.model().components(), logs);
    }
    return posteriors;
  }

  /**
   * Invariant sites say nothing of the tree, so a pattern keeps only the weight of its sites that
   * can be expected to vary. Whatever raises that weighted log-likelihood raises the true one too,
   * as in the EM algorithm. The same holds where each component gets its own share of a pattern.
   */
  private void layOut(SitePosteriors posteriors, Care care) {
    List<Component> all = posteriors.components();
    List<Component> varying = all.stream().filter(component -> !component.isInvariant()).toList();
    double[] weights = weightsOf(posteriors);
    for (int index = varying.size(); index < all.size(); index++) {
      double[] invariant = posteriors.expectedSites(index);
      Arrays.setAll(weights, pattern -> Math.max(0, weights[pattern] - invariant[pattern]));
    }
    layUnder(partition.model().matrices());
    if (varying.size() == 1 || policy.mixes()) {
      sites = sites.mixing(weights, varying, job);
      return;
    }
    SiteLayout layout =
        SiteLayout.byComponent(
            weights, varying, posteriors::chance, MixturePolicy.negligibleShare(care));
    if (partition.model().states() instanceof ProfileMixture
        && !policy.affords(layout, partition, care)) {
      SiteProfiles profiles = new SiteProfiles(partition.model(), posteriors, job);
      layUnder(profiles.matrices);
      layout =
          policy.mixesRates()
              ? profiles.mixingLayout(weights)
              : profiles.layout(weights, MixturePolicy.negligibleShare(Care.FULL));
    }
    sites = new PackedSites(partition.patterns(), layout, kernels, job);
  }

  /** Fits the matrix's free numbers, if it has any. */
  void fitMatrix(Topology tree, Care care) {
    SiteModel model = partition.model();
    if (model.states().matrixParameters().isEmpty()) {
      return;
    }
    // The lanes leave out what invariant and unobserved sites say of the matrix.
    boolean lanesSuffice =
        !sites.layout().isMixing()
            && partition.unobservablePatterns() == 0
            && (model.invariant().share() == 0
                || !model.states().representative().fitsFrequencies());
    Topology sample = sampleOfChanges(tree, care);
    MatrixFit.Objective objective =
        isGuided || lanesSuffice
            ? MatrixFit.ofLanes(passes(sample))
            : MatrixFit.ofMixture(
                partition,
                new TreePasses(sample, partition.rate(), sites.withoutRepeats(job), job));
    MatrixFit fit =
        MatrixFit.of(model.states(), objective, partition.patterns().totalWeight(), care);
    partition = partition.refitted(model.with(fit.states()), partition.rate() * fit.scale());
    layUnder(fit.states().matrices());
  }

  /** The tree's log-likelihood under the guide, in single precision. */
  double guideLogLikelihood(Topology tree) {
    return passes(tree).total(laidMatrices.get(0), 1);
  }
}
