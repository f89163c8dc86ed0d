package org.coppice.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.coppice.ancestors.FittedSites;
import org.coppice.data.Alignment;
import org.coppice.data.InputException;
import org.coppice.data.Partition;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.SitePartition;
import org.coppice.model.EqualRates;
import org.coppice.model.Families;
import org.coppice.model.ModelSpec;
import org.coppice.search.FinerGamma;
import org.coppice.search.FittedTree;
import org.coppice.search.LiveFit;
import org.coppice.search.MaximumLikelihood;
import org.coppice.search.SearchSettings;
import org.coppice.support.BranchSupport;
import org.coppice.tree.IdenticalSequences;
import org.coppice.tree.Restriction;
import org.coppice.tree.Rooting;

/**
 * Maximum likelihood from a request to its {@link Estimate}: the problem, the search, and what is
 * read from its fit. Copies at the end of edges of length 0 leave the likelihood as it is, so the
 * search sees one of each set of identical sequences.
 */
final class LikelihoodEstimator {
  private final Alignment all;
  private final IdenticalSequences identical;
  private final ModelChoice model;
  private final AutoModels models;
  private final SearchChoice search;
  private final boolean isReplicate;
  private final Job job;

  LikelihoodEstimator(Alignment all, IdenticalSequences identical, TreeRequest request, Job job) {
    this.all = all;
    this.identical = identical;

    this.search = request.search();
    this.isReplicate = request.bootstrap().isReplicate();
    this.job = job;
    this.model = request.model();
    ModelScheme open = ModelScheme.of(all, request.model(), job);
    models =
        AutoModels.of(
            open,
            identical.representatives(),
            search.on(identical.representatives().taxa()),
            request.model().isAuto(),
            job);
  }

  Estimate estimate() {
    LikelihoodProblem problem = problem(identical.representatives());
    // By chance, a replicate may have too many constant sites where the data have not.
    if (!isReplicate) {
      Ascertainment.check(problem, job);
    }
    noteEqualRates(problem);
    SearchSettings settings = search.on(problem.taxa());
    if (!MaximumLikelihood.canSearch(problem)) {
      return finished(
          FittedTree.withoutSearch(problem, settings.constraint(), job),
          search.support() ? Optional.of(BranchSupport.none(all.taxa())) : Optional.empty());
    }
    if (search.isFixed()) {
      FittedTree fixed = MaximumLikelihood.search(problem, settings, job).result();
      return finished(
          fixed, search.support() ? Optional.of(supportFromOwnSearch()) : Optional.empty());
    }
    LiveFit fit = MaximumLikelihood.search(problem, settings, job);
    return finished(
        fit.result(),
        search.support()
            ? Optional.of(
                BranchSupport.of(fit.unconstrained(), models.scheme().sitesIn(all), identical, job))
            : Optional.empty());
  }

  /** The search alone, for a caller that reads more from its fit. */
  LiveFit search() {
    LikelihoodProblem problem = problem(identical.representatives());
    if (!MaximumLikelihood.canSearch(problem)) {
      throw new InputException("The alignment has only gaps and unknowns.");
    }
    Ascertainment.check(problem, job);
    noteEqualRates(problem);
    return MaximumLikelihood.search(problem, search.on(problem.taxa()), job);
  }

  Estimate withoutSupport(LiveFit fit) {
    return finished(fit.result(), Optional.empty());
  }

  private LikelihoodProblem problem(Alignment alignment) {
    return models.scheme().problem(alignment, job);
  }

  /**
   * The older RAxML added gamma rates to a partition file's bare names, so its files may mean them.
   */
  private void noteEqualRates(LikelihoodProblem problem) {
    for (int index = 0; index < problem.partitions().size(); index++) {
      List<Partition> members = models.scheme().groups().get(index).partitions();
      String given = members.size() == 1 ? members.get(0).model().orElse("+") : "+";
      ModelSpec used = problem.partitions().get(index).model().spec();
      if (!given.contains("+")
          && used.rates() instanceof EqualRates
          && Families.named(given).equals(Optional.of(used.family()))
          && model.gammaShape() == null) {
        job.note(
            "The partition '%s' has the model %s, which gives all its sites one rate. %s+G4 would let them vary."
                .formatted(members.get(0).name(), given, given));
        return;
      }
    }
  }

  /**
   * A fixed tree may be far from any optimum. An edge of it can then beat its NNI neighbours by far
   * and still be false, so its labels come from the tree that a search finds.
   */
  private BranchSupport supportFromOwnSearch() {
    IdenticalSequences copies = new IdenticalSequences(all);
    LikelihoodProblem problem = problem(copies.representatives());
    Job aside = job.progressOnly();
    return MaximumLikelihood.canSearch(problem)
        ? BranchSupport.of(
            MaximumLikelihood.search(problem, SearchSettings.DEFAULT, aside),
            models.scheme().sitesIn(all),
            copies,
            aside)
        : BranchSupport.none(all.taxa());
  }

  private Estimate finished(FittedTree coarse, Optional<BranchSupport> support) {
    Integer categories = search.gammaCategories();
    if (categories == null) {
      return described(coarse, support);
    }
    FinerGamma finer = FinerGamma.of(coarse, categories, job);
    return described(finer.fitted(), support, finer.siteLogLikelihoods());
  }

  private Estimate described(
      FittedTree fit, Optional<BranchSupport> support, double... siteLogLikelihoods) {
    ModelScore score =
        new ModelScore(
            fit.logLikelihood(),
            edgeCount() + fit.problem().freeParameterCount(),
            all.totalSiteCount());
    return new Estimate(
        fit.tree(),
        usedModel(fit.problem(), score),
        OptionalDouble.of(fit.logLikelihood()),
        null,
        Optional.of(
            new Estimate.Details(
                fit.scale(),
                FittedSites.of(fit.problem(), models.scheme().sitesIn(all)),
                support,
                fit.searches(),
                siteLogLikelihoods)));
  }

  private UsedModel usedModel(LikelihoodProblem fitted, ModelScore score) {
    if (all.partitions().isEmpty()) {
      return UsedModel.of(
          fitted.partitions().get(0),
          models.rankings().getOrDefault(List.of(), List.of()),
          Optional.of(score));
    }
    List<UsedPartition> used = new ArrayList<>();
    for (SitePartition partition : fitted.partitions()) {
      List<String> names = models.scheme().groups().get(used.size()).names();
      UsedModel own =
          UsedModel.of(
              partition, models.rankings().getOrDefault(names, List.of()), Optional.empty());
      used.add(
          new UsedPartition(
              names, partition.patterns().alignment().siteCount(), partition.rate(), own));
    }
    return UsedModel.of(used, score);
  }

  /** Copies count, as in other programs, although their lengths are known to be 0. */
  private int edgeCount() {
    Tree given = search.startTree();
    boolean hasOwnEdges = given != null && search.isFixed() && all.taxonCount() > 2;
    return hasOwnEdges
        ? Rooting.unroot(Restriction.to(requireNonNull(given), all.taxa())).nodeCount() - 1
        : Math.max(0, 2 * all.taxonCount() - 3);
  }
}
