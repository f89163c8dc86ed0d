package org.coppice;

import java.util.List;
import org.coppice.data.Tree;
import org.coppice.simulation.SimulatedModel;
import org.coppice.simulation.SimulatedRates;
import org.coppice.simulation.SimulatedTree;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Coppice#simulate}, which refuses any that contradict another or would have
 * no effect. Immutable.
 */
public final class SimulationOptions {
  final SimulatedTree tree;
  final SimulatedModel model;
  final SimulatedRates rates;
  final double fragmentShare;
  final long seed;

  private SimulationOptions(Builder given) {
    tree =
        new SimulatedTree(
            given.tree,
            given.shape,
            given.taxa,
            given.extinction,
            given.height,
            given.edgeLengths,
            given.clockNoise,
            given.polytomyShare);
    model = new SimulatedModel(given.model, given.states, given.frequencies, given.exchangeRates);
    rates =
        new SimulatedRates(
            given.sites, given.gammaShape, given.invariantShare, given.rates, given.rateWeights);
    fragmentShare = given.fragmentShare;
    seed = given.seed;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the options. Null, or an empty list, stands for an option's default. */
  public static final class Builder {
    private @Nullable Tree tree;
    private @Nullable String shape;
    private @Nullable Integer taxa;
    private @Nullable Double extinction;
    private @Nullable Double height;
    private List<Double> edgeLengths = List.of();
    private double clockNoise;
    private double polytomyShare;
    private @Nullable String model;
    private @Nullable Integer states;
    private List<Double> frequencies = List.of();
    private List<Double> exchangeRates = List.of();
    private @Nullable Integer sites;
    private @Nullable Double gammaShape;
    private double invariantShare;
    private List<Double> rates = List.of();
    private List<Double> rateWeights = List.of();
    private double fragmentShare;
    private long seed = RunOptions.DEFAULT_SEED;

    private Builder() {}

    /** A tree to use in place of a random one. Its lengths are substitutions per site. */
    public Builder tree(@Nullable Tree tree) {
      this.tree = tree;
      return this;
    }

    /** The random tree's kind: birth-death (the default), coalescent, balanced or caterpillar. */
    public Builder shape(@Nullable String shape) {
      this.shape = shape;
      return this;
    }

    /** The random tree's number of leaves, by default 100. */
    public Builder taxa(@Nullable Integer taxa) {
      this.taxa = taxa;
      return this;
    }

    /** A birth-death tree's death rate as a share of its birth rate, by default 0. */
    public Builder extinction(@Nullable Double extinction) {
      this.extinction = extinction;
      return this;
    }

    /** Scales the tree to this mean distance from the root to a leaf. */
    public Builder height(@Nullable Double height) {
      this.height = height;
      return this;
    }

    /** Gives every edge one of these lengths, at random. */
    public Builder edgeLengths(List<Double> edgeLengths) {
      this.edgeLengths = List.copyOf(edgeLengths);
      return this;
    }

    /** Multiplies each length by a lognormal factor of mean 1 and this sigma. */
    public Builder clockNoise(double clockNoise) {
      this.clockNoise = clockNoise;
      return this;
    }

    /** The chance that an inner edge is absent, so that the nodes at its ends are one. */
    public Builder polytomyShare(double polytomyShare) {
      this.polytomyShare = polytomyShare;
      return this;
    }

    /**
     * jc (the default), cfn, poisson, hky, gtr, lg, wag, jtt or markov; or a model string, such as
     * "LG+C20+G4{0.5}".
     */
    public Builder model(@Nullable String model) {
      this.model = model;
      return this;
    }

    /** The number of states: by default 20 under poisson, and 4 under markov. */
    public Builder states(@Nullable Integer states) {
      this.states = states;
      return this;
    }

    /** The relative frequencies of A, C, G and T under hky and gtr, by default equal. */
    public Builder frequencies(List<Double> frequencies) {
      this.frequencies = List.copyOf(frequencies);
      return this;
    }

    /** Under hky the one ratio kappa, by default 2. Under gtr AC, AG, AT, CG, CT and GT. */
    public Builder exchangeRates(List<Double> exchangeRates) {
      this.exchangeRates = List.copyOf(exchangeRates);
      return this;
    }

    /** The number of sites, by default 1,000. */
    public Builder sites(@Nullable Integer sites) {
      this.sites = sites;
      return this;
    }

    /** Draws the site rates from the gamma distribution of this shape. */
    public Builder gammaShape(@Nullable Double gammaShape) {
      this.gammaShape = gammaShape;
      return this;
    }

    /** The chance that a site never changes. */
    public Builder invariantShare(double invariantShare) {
      this.invariantShare = invariantShare;
      return this;
    }

    /** Draws the site rates from these relative rates, with equal weights if none is given. */
    public Builder rateClasses(List<Double> rates, List<Double> weights) {
      this.rates = List.copyOf(rates);
      this.rateWeights = List.copyOf(weights);
      return this;
    }

    /** The chance that a sequence keeps only one stretch, of 30% to 70% of the sites. */
    public Builder fragmentShare(double fragmentShare) {
      this.fragmentShare = fragmentShare;
      return this;
    }

    /** The source of every random choice. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** The options so far. */
    public SimulationOptions build() {
      return new SimulationOptions(this);
    }
  }
}
