package org.coppice.search;

import java.util.List;
import java.util.Locale;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.LikelihoodProblem;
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
  private ConstrainedSearch() {}

  static LiveFit run(LikelihoodProblem problem, SearchSettings settings, Job job) {
    Constraint constraint = settings.constraint();
    List<String> taxa = problem.taxa();
    // Its trees may break the constraint, so a checkpoint must not show them as the best so far.
    Job aside = job.progressOnly();
    LiveFit free =
        MaximumLikelihood.search(
            ModelFit.of(problem, job), settings.keeping(Constraint.NONE), aside);
    Tree guide = free.topology().toTree(taxa);
    int broken = constraint.brokenBy(guide);
    if (broken == 0) {
      job.note("The tree that is found without the constraint has all its splits.");
      return free;
    }
    Tree given = settings.given().filter(tree -> constraint.brokenBy(tree) == 0).orElse(guide);
    Topology start = StartingTree.keeping(constraint, given, taxa, job);
    ModelFit fit = ModelFit.of(problem, aside);
    HillClimber climber =
        new HillClimber(fit, KeptSplits.of(constraint, taxa, start), free.pool(), job);
    start = new StartingTree(problem.alignment(), fit, climber, job).adopt(start);
    LiveFit found = MaximumLikelihood.finish(start, fit, climber, settings, job);
    job.note(
        String.format(
            Locale.ROOT,
            "Without the constraint, the tree lacks %,d of its %,d %s, and has the log-likelihood %.3f.",
            broken,
            constraint.splitCount(),
            constraint.splitCount() == 1 ? "split" : "splits",
            free.logLikelihood()));
    return found.judgedBy(free);
  }
}
