package org.coppice.search;

import java.util.List;
import java.util.Locale;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.search.moves.KeptSplits;
import org.coppice.search.start.StartingTree;
import org.coppice.tree.Constraint;
import org.coppice.tree.Topology;

/**
 * The search among the trees that keep a constraint.
 *
 * <p>It begins with a free search, which serves twice. Its tree, mended to keep the constraint, is
 * the start, so all that the constraint leaves open is already well resolved. And the edges'
 * probabilities are read from it, so they owe nothing to the constraint.
 */
final class ConstrainedSearch {
  private final LikelihoodProblem problem;
  private final SearchSettings settings;
  private final Constraint constraint;
  private final List<String> taxa;
  private final Job job;

  ConstrainedSearch(LikelihoodProblem problem, SearchSettings settings, Job job) {
    this.problem = problem;
    this.settings = settings;
    this.constraint = settings.constraint();
    this.taxa = problem.taxa();
    this.job = job;
  }

  LiveFit run() {
    // Free trees may break the constraint, so a checkpoint must not show them as the best so far.
    Job aside = job.progressOnly();
    LiveFit quick = MaximumLikelihood.quickly(ModelFit.of(problem, job), settings, aside);
    LiveFit free = MaximumLikelihood.asAsked(quick, settings, aside);
    if (brokenBy(quick) == 0 && brokenBy(free) == 0) {
      job.note("The tree that is found without the constraint has all its splits.");
      return free;
    }
    LiveFit found = brokenBy(quick) == 0 ? quick : from(quick);
    if (settings.thorough()) {
      HillClimber climber = climber(found.climber().fit(), found.topology(), found.pool());
      found = new ThoroughSearch(climber, constraint, free.topology(), job).beat(found);
    }
    job.note(
        String.format(
            Locale.ROOT,
            "Without the constraint, the tree lacks %,d of its %,d %s, and has the log-likelihood %.3f.",
            brokenBy(free),
            constraint.splitCount(),
            constraint.splitCount() == 1 ? "split" : "splits",
            free.logLikelihood()));
    return found.judgedBy(free);
  }

  private int brokenBy(LiveFit fit) {
    return constraint.brokenBy(fit.topology().toTree(taxa));
  }

  /** The default search from a free one's tree, or from the user's if that keeps the constraint. */
  private LiveFit from(LiveFit free) {
    Tree guide =
        settings
            .given()
            .filter(tree -> constraint.brokenBy(tree) == 0)
            .orElseGet(() -> free.topology().toTree(taxa));
    Topology start = StartingTree.keeping(constraint, guide, taxa, job);
    ModelFit fit = ModelFit.of(problem, job.progressOnly());
    HillClimber climber = climber(fit, start, free.pool());
    start = new StartingTree(problem.alignment(), fit, climber, job).adopt(start);
    if (fit.engine().scale().isSparse()) {
      // The search of close genomes counts on a start that has had its regrafts.
      start = climber.regraftWhereChanged(start, free.topology(), "Mending the tree");
    }
    return MaximumLikelihood.finish(start, fit, climber, settings, job);
  }

  private HillClimber climber(ModelFit fit, Topology start, PartialPool pool) {
    return new HillClimber(fit, KeptSplits.of(constraint, taxa, start), pool, job);
  }
}
