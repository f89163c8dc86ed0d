package org.coppice.search;

import java.util.Optional;
import java.util.function.Function;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.method.TreeMethod;
import org.coppice.model.FreeRates;
import org.coppice.model.ModelSpec;
import org.coppice.model.ProfileMixture;
import org.coppice.model.SiteModel;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.search.moves.FixedTopology;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.start.StartPlan;
import org.coppice.search.start.StartingTree;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Rooting;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/** The default method: a {@link StartingTree}, then its {@link Refinement} by likelihood. */
public final class MaximumLikelihood implements TreeMethod {
  /** Beyond this, one change nears the shortest length, and the floats' rounding drowns it. */
  private static final double MOST_RESOLVED_SITES = 1e8;

  private final Function<Alignment, LikelihoodProblem> problems;
  private final SearchSettings settings;

  /** The method under each alphabet's default models. */
  public MaximumLikelihood(SearchSettings settings) {
    this(
        alignment -> LikelihoodProblem.of(alignment, ModelSpec.defaultsFor(alignment.alphabet())),
        settings);
  }

  /** The method under the models that this function gives an alignment. */
  public MaximumLikelihood(
      Function<Alignment, LikelihoodProblem> problems, SearchSettings settings) {
    this.problems = problems;
    this.settings = settings;
  }

  @Override
  public Tree build(Dataset data, Job job) {
    if (data instanceof Alignment alignment) {
      return fit(alignment, job).tree();
    }
    throw new InputException(
        "Maximum likelihood needs an alignment. For distances, use bme or nj.");
  }

  /** Searches for the best tree, and returns it with its models and likelihood. */
  public FittedTree fit(Alignment alignment, Job job) {
    LikelihoodProblem problem = problems.apply(alignment);
    return canSearch(problem)
        ? search(problem, settings, job).result()
        : FittedTree.withoutSearch(problem, settings.constraint(), job);
  }

  /** Whether there are two taxa and any data. */
  public static boolean canSearch(LikelihoodProblem problem) {
    return problem.taxa().size() > 1 && problem.siteCount() > 0;
  }

  /** Searches a problem that {@link #canSearch can be}. */
  public static LiveFit search(LikelihoodProblem problem, SearchSettings settings, Job job) {
    if (problem.siteCount() > MOST_RESOLVED_SITES) {
      job.warn(
          "Among more than 100 million sites the likelihood search cannot resolve single changes,"
              + " so edges may be lost. Divide the counts of --constant-sites by some factor, and"
              + " the tree's lengths afterwards by the same; or use --method bme.");
    }
    LiveFit found =
        settings.constraint().isEmpty()
            ? asAsked(quickly(ModelFit.of(problem, job), settings, job), settings, job)
            : new ConstrainedSearch(problem, settings, job).run();
    if (found.engine().scale().isSparse()
        && settings.freedom() != SearchSettings.Freedom.NEW_TAXA) {
      Refinement.warnOfLongEdges(found.topology(), job);
    }
    return found;
  }

  /** The default search's result, or the thorough one's after it. */
  static LiveFit asAsked(LiveFit quick, SearchSettings settings, Job job) {
    return settings.thorough() ? ThoroughSearch.after(quick, job) : quick;
  }

  /** The default search, with no regard to any constraint. */
  static LiveFit quickly(ModelFit fit, SearchSettings settings, Job job) {
    if (settings.freedom() == SearchSettings.Freedom.NEW_TAXA) {
      TaxonAddition addition = new TaxonAddition(settings.given().orElseThrow(), fit, job);
      return new LiveFit(addition.run(), fit, addition.climber);
    }
    Start start = start(fit, settings, job);
    return finish(start.tree, fit, start.climber, settings, job);
  }

  /** All that follows the starting tree. */
  static LiveFit finish(
      Topology start, ModelFit fit, HillClimber climber, SearchSettings settings, Job job) {
    LikelihoodProblem problem = fit.problem();
    Topology tree = Refinement.run(start, fit, climber, job);
    if (settings.freedom() == SearchSettings.Freedom.OWN_LENGTHS
        || (isRich(problem) && tree.tipCount() <= SearchTuning.MOST_TAXA_TO_POLISH)) {
      tree = Refinement.polish(tree, fit, climber, job);
    }
    return new LiveFit(tree, fit, climber);
  }

  /**
   * A starting tree with its lengths and models roughly fitted, on which models can be compared.
   */
  public static LiveFit guide(LikelihoodProblem problem, SearchSettings settings, Job job) {
    StartPlan plan =
        new StartPlan(settings.plan().distances(), settings.plan().largestBackbone(), false);
    ModelFit fit = ModelFit.of(problem, job);
    Start start = start(fit, new SearchSettings(plan, settings.given(), settings.freedom()), job);
    return new LiveFit(Refinement.roughly(start.tree, fit, start.climber, job), fit, start.climber);
  }

  private record Start(Topology tree, HillClimber climber) {}

  private static Start start(ModelFit fit, SearchSettings settings, Job job) {
    if (settings.freedom() == SearchSettings.Freedom.NEW_TAXA) {
      TaxonAddition addition = new TaxonAddition(settings.given().orElseThrow(), fit, job);
      return new Start(addition.start(), addition.climber);
    }
    Alignment alignment = fit.problem().alignment();
    Optional<Tree> given = settings.given().map(tree -> Polytomies.resolve(Rooting.unroot(tree)));
    if (settings.freedom() == SearchSettings.Freedom.ALL) {
      HillClimber climber = new HillClimber(fit, MoveFilter.any(), job);
      StartingTree starter = new StartingTree(alignment, fit, climber, job);
      return new Start(
          given.isPresent() ? starter.from(given.get()) : starter.build(settings.plan()), climber);
    }
    Topology fixed = Topology.of(given.orElseThrow(), alignment.taxa());
    MoveFilter filter =
        settings.freedom() == SearchSettings.Freedom.OWN_LENGTHS
            ? FixedTopology.of(fixed, settings.given().orElseThrow(), alignment.taxa())
            : FixedTopology.of(fixed);
    HillClimber climber = new HillClimber(fit, filter, job);
    return new Start(new StartingTree(alignment, fit, climber, job).adopt(fixed), climber);
  }

  /**
   * Whether there is more to fit than exchange rates and a gamma shape, which the search's own
   * turns settle.
   */
  private static boolean isRich(LikelihoodProblem problem) {
    SiteModel model = problem.partitions().get(0).model();
    if (model.states() instanceof ProfileMixture
        && problem.siteCount() > SearchTuning.MOST_PROFILED_SITES_TO_POLISH) {
      return false;
    }
    return problem.partitions().size() > 1
        || model.spec().ascertainment()
        || model.invariant().share() > 0
        || model.rates() instanceof FreeRates
        || model.matrices().size() > 1
        || model.states().representative().fitsFrequencies();
  }
}
