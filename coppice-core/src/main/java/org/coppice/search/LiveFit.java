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
  private final LikelihoodProblem problem;
  private final Engine engine;
  private final List<Tip> tips;
  private final Optional<int[]> scoredSites;
  private final HillClimber climber;
  private final double logLikelihood;
  private final Optional<LiveFit> unconstrained;
  private final Optional<IndependentSearches> searches;

  /** Takes the fit as it is now. A search may go on to change it. */
  LiveFit(Topology topology, ModelFit fit, HillClimber climber) {
    this.topology = topology;
    this.climber = climber;
    problem = fit.problem();
    engine = fit.engine();
    tips = fit.tips();
    scoredSites = fit.scoredSites();
    logLikelihood = fit.logLikelihood(topology);
    unconstrained = Optional.empty();
    searches = Optional.empty();
  }

  private LiveFit(
      LiveFit same, Optional<LiveFit> unconstrained, Optional<IndependentSearches> searches) {
    topology = same.topology;
    climber = same.climber;
    problem = same.problem;
    engine = same.engine;
    tips = same.tips;
    scoredSites = same.scoredSites;
    logLikelihood = same.logLikelihood;
    this.unconstrained = unconstrained;
    this.searches = searches;
  }

  /** This fit under a constraint, with the search that was free of it. */
  LiveFit judgedBy(LiveFit free) {
    return new LiveFit(this, Optional.of(free), searches);
  }

  /** This fit as the end of a thorough search. */
  LiveFit with(IndependentSearches independent) {
    return new LiveFit(this, unconstrained, Optional.of(independent));
  }

  /** The fit from which to judge edges: this one, unless a constraint has changed its tree. */
  public LiveFit unconstrained() {
    return unconstrained.orElse(this);
  }

  HillClimber climber() {
    return climber;
  }

  double logLikelihood() {
    return logLikelihood;
  }

  /** The result, which holds on to no engine. */
  public FittedTree result() {
    LengthScale scale = engine.scale();
    Topology written = topology.copy();
    written.mapLengths(length -> length <= scale.minLength() ? 0 : length);
    return new FittedTree(written.toTree(problem.taxa()), problem, logLikelihood, scale, searches);
  }

  /** The problem, with its fitted numbers. */
  public LikelihoodProblem problem() {
    return problem;
  }

  /** A copy of the tree, whose tips are the problem's taxa. */
  public Topology topology() {
    return topology.copy();
  }

  /** The engine of the fitted models. */
  public Engine engine() {
    return engine;
  }

  /** Each taxon's sequence, as the engine takes it. */
  public List<Tip> tips() {
    return tips;
  }

  /** Where the engine scores single sites and not the problem's patterns: the site of each. */
  public Optional<int[]> scoredSites() {
    return scoredSites;
  }

  /** Cuts trees into pieces for the engine. */
  public PieceCutter newCutter() {
    return climber.newCutter(engine);
  }

  /** Frees the room for partials, so that another search does not take its own beside it. */
  public void releasePartials() {
    pool().clear((double) engine.bytesOfPartials());
  }

  /** The room for partials that the search has left. */
  public PartialPool pool() {
    return climber.pool();
  }
}
