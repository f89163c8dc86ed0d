package org.coppice;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.coppice.alignment.AlignmentWarnings;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.DistanceMatrix;
import org.coppice.data.Tree;
import org.coppice.job.Indexes;
import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.likelihood.FinerGamma;
import org.coppice.model.SubstitutionModel;
import org.coppice.spectral.OutgroupRooting;
import org.coppice.tree.IdenticalSequences;
import org.coppice.tree.Nodes;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Restriction;
import org.coppice.tree.Rooting;
import org.coppice.trust.EdgeLabels;
import org.coppice.trust.Evidence;

/** The steps before and after any method: order, identical sequences, polytomies and the root. */
final class InferencePipeline {
  /** An edge with fewer substitutions than this, over all the sites, has no site's support. */
  private static final double FEWEST_SUBSTITUTIONS = 0.1;

  private final Dataset data;
  private final InferOptions options;
  private final InferenceMethod method;
  private final Job job;

  InferencePipeline(Dataset data, InferOptions options, Job job) {
    this.data = sortedByName(data);
    this.options = options;
    this.job = job;
    this.method = Runs.method(data, options);
  }

  Inference run() {
    options.search.requireFit(method);
    if (!options.outgroup.isEmpty()) {
      Rooting.checkOutgroup(data.taxa(), options.outgroup);
    }
    if (data instanceof Alignment alignment) {
      return fromAlignment(alignment);
    }
    Estimate estimate = new Estimators(data, null, options, job).estimate(method);
    return new Inference(rooted(collapsed(estimate.tree(), 0)), method, estimate);
  }

  private Inference fromAlignment(Alignment alignment) {
    AlignmentWarnings warnings = new AlignmentWarnings(alignment, job);
    warnings.ofRowsAndSites();
    if (method == InferenceMethod.ML) {
      warnings.ofDisjointPairs();
    }
    IdenticalSequences identical =
        options.search.keepTopology()
            ? IdenticalSequences.none(alignment)
            : new IdenticalSequences(alignment);
    Estimate estimate = new Estimators(alignment, identical, options, job).estimate(method);
    Integer categories = options.search.gammaCategories();
    return categories == null
        ? new Inference(finished(estimate, identical), method, estimate)
        : withFinerGamma(estimate, categories, identical);
  }

  private Inference withFinerGamma(Estimate coarse, int categories, IdenticalSequences identical) {
    Alignment distinct = identical.representatives();
    ModelDescription fitted = requireNonNull(coarse.model());
    SubstitutionModel model = requireNonNull(fitted.substitutions);
    FinerGamma fit =
        new FinerGamma(distinct, coarse.tree(), model, fitted.gammaShape(), categories, job);
    Estimate finer =
        new Estimate(
            fit.tree(),
            new ModelDescription(model, fit.shape(), distinct.alphabet()),
            OptionalDouble.of(fit.logLikelihood()),
            null,
            coarse.evidence());
    return new Inference(finished(finer, identical), method, finer, fit.siteLogLikelihoods());
  }

  private Tree finished(Estimate estimate, IdenticalSequences identical) {
    Alignment distinct = identical.representatives();
    double cutOff = FEWEST_SUBSTITUTIONS / distinct.totalSiteCount();
    Tree tree = collapsed(inOwnForm(Restriction.to(estimate.tree(), distinct.taxa())), cutOff);
    Tree whole =
        options.binary ? resolved(tree, identical) : identical.restoreAsPolytomies(tree, cutOff);
    return rooted(labelled(inOwnForm(whole), estimate));
  }

  private Tree labelled(Tree tree, Estimate estimate) {
    Evidence evidence = estimate.evidence();
    if (evidence == null) {
      return tree;
    }
    evidence.misfits().forEach(job::warn);
    return EdgeLabels.ofOwn(tree, evidence);
  }

  /** The likelihood cannot tell apart the ways to resolve edges of length 0, so a prior does. */
  private Tree resolved(Tree tree, IdenticalSequences identical) {
    return method == InferenceMethod.ML && !options.search.keepTopology()
        ? Polytomies.resolveSmallestFirst(identical.restoreResolved(Polytomies.collapse(tree, 0)))
        : identical.restoreResolved(tree);
  }

  /** Dropping or adding taxa can leave a root of two children, which only a clock justifies. */
  private Tree inOwnForm(Tree tree) {
    return method.assumesClock() ? tree : Rooting.unroot(tree);
  }

  private Tree collapsed(Tree tree, double cutOff) {
    if (options.binary) {
      return tree;
    }
    return method.assumesClock()
        ? Polytomies.collapseKeepingDepths(tree, cutOff)
        : Polytomies.collapse(tree, cutOff);
  }

  private Tree rooted(Tree tree) {
    if (options.midpoint) {
      return Rooting.atMidpoint(tree);
    }
    return options.outgroup.isEmpty()
        ? tree
        : Rooting.onOutgroup(tree, options.outgroup).orElseGet(() -> rootedBySimilarity(tree));
  }

  private Tree rootedBySimilarity(Tree tree) {
    job.warn(
        "The outgroup does not form a clan of the tree. The root is where the outgroup's"
            + " similarities to the other taxa place it, so some of it lies among them.");
    Tree resolved = OutgroupRooting.root(tree, options.outgroup, data, job);
    if (options.binary) {
      return resolved;
    }
    // The edges that resolved the polytomies go again. A root on one of them then lies at the
    // polytomy, unless it sets apart a lone taxon or taxa of the outgroup alone.
    int[] all = Nodes.taxaBelow(resolved, taxon -> true);
    int[] out = Nodes.taxaBelow(resolved, Set.copyOf(options.outgroup)::contains);
    boolean keepsRoot =
        IntStream.of(1, resolved.nextSibling(1))
            .anyMatch(side -> all[side] == 1 || all[side] == out[side]);
    return Polytomies.contract(
        resolved, node -> resolved.length(node) <= 0 && !(keepsRoot && resolved.parent(node) == 0));
  }

  /**
   * Methods break ties by position, so a fixed order makes the result independent of the file's.
   */
  static Dataset sortedByName(Dataset data) {
    List<String> taxa = data.taxa();
    int[] order = Indexes.sorted(taxa.size(), Comparator.comparing(taxa::get));
    if (IntStream.range(0, order.length).allMatch(i -> order[i] == i)) {
      return data;
    }
    if (data instanceof DistanceMatrix) {
      Memory.require(
          2.0 * order.length * order.length, "A sorted copy of the matrix", "Or use fewer taxa.");
    }
    return data.select(order);
  }
}
