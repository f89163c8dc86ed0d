package org.coppice.search;

import java.util.List;
import java.util.Optional;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Tip;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.search.decomposition.PieceCutter;
import org.coppice.tree.Topology;

/**
 * The end of a search: the tree and the fitted problem, with the engine still at hand, so that
 * branch supports and site likelihoods can be read from it.
 */
public final class LiveFit {
  private final Topology topology;
  private final ModelFit fit;
  private final HillClimber climber;
  private final double logLikelihood;
  private final Optional<LiveFit> unconstrained;

  LiveFit(Topology topology, ModelFit fit, HillClimber climber) {
    this(topology, fit, climber, fit.logLikelihood(topology), Optional.empty());
  }

  private LiveFit(
      Topology topology,
      ModelFit fit,
      HillClimber climber,
      double logLikelihood,
      Optional<LiveFit> unconstrained) {
    this.topology = topology;
    this.fit = fit;
    this.climber = climber;
    this.logLikelihood = logLikelihood;
    this.unconstrained = unconstrained;
  }

  /** This fit under a constraint, with the search that was free of it. */
  LiveFit judgedBy(LiveFit free) {
    return new LiveFit(topology, fit, climber, logLikelihood, Optional.of(free));
  }

  /** The fit from which to judge edges: this one, unless a constraint has changed its tree. */
  public LiveFit unconstrained() {
    return unconstrained.orElse(this);
  }

  double logLikelihood() {
    return logLikelihood;
  }

  /** The result, which holds on to no engine. */
  public FittedTree result() {
    LengthScale scale = fit.engine().scale();
    Topology written = topology.copy();
    written.mapLengths(length -> length <= scale.minLength() ? 0 : length);
    return new FittedTree(
        written.toTree(fit.problem().taxa()), fit.problem(), logLikelihood, scale);
  }

  /** The problem, with its fitted numbers. */
  public LikelihoodProblem problem() {
    return fit.problem();
  }

  /** A copy of the tree, whose tips are the problem's taxa. */
  public Topology topology() {
    return topology.copy();
  }

  /** The engine of the fitted models. */
  public Engine engine() {
    return fit.engine();
  }

  /** Each taxon's sequence, as the engine takes it. */
  public List<Tip> tips() {
    return fit.tips();
  }

  /** Where the engine scores single sites and not the problem's patterns: the site of each. */
  public Optional<int[]> scoredSites() {
    return fit.scoredSites();
  }

  /** Cuts trees into pieces for the engine. */
  public PieceCutter newCutter() {
    return climber.newCutter();
  }

  /** The room for partials that the search has left. */
  public PartialPool pool() {
    return climber.pool();
  }
}
