package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.coppice.alignment.AlignmentWarnings;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.Suspect;
import org.coppice.data.Tree;
import org.coppice.diagnosis.Diagnosis;
import org.coppice.diagnosis.EmptyRows;
import org.coppice.job.Job;
import org.coppice.papers.spectral.OutgroupRooting;
import org.coppice.support.BranchSupport;
import org.coppice.support.EdgeLabels;
import org.coppice.support.EdgeOdds;
import org.coppice.tree.Constraint;
import org.coppice.tree.Grafts;
import org.coppice.tree.IdenticalSequences;
import org.coppice.tree.Nodes;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Restriction;
import org.coppice.tree.Rooting;
import org.coppice.tree.ShortEdges;

/**
 * The steps before and after any method: order, empty rows, identical sequences, polytomies,
 * suspects and the root.
 */
final class TreePipeline {

  private final EmptyRows empty;

  /** The data without the empty rows, and the part of the outgroup that is among them. */
  private final Dataset data;

  private final List<String> outgroup;
  private final Constraint constraint;
  private final TreeRequest request;
  private final Algorithm method;
  private final Job job;

  TreePipeline(Dataset all, TreeRequest request, Job job) {
    this(all, TaxonOrder.byName(all), request, job);
  }

  /** {@code sorted} has the same rows, in the order by which ties are broken. */
  private TreePipeline(Dataset all, Dataset sorted, TreeRequest request, Job job) {
    this.request = request;
    this.job = job;
    method = request.algorithmFor(all);
    request.requireFit(all, job);
    if (!request.form().outgroup().isEmpty()) {
      Rooting.checkOutgroup(all.taxa(), request.form().outgroup());
    }
    KeptConstraint.check(request.constraint(), all.taxa(), job);
    Tree start = request.search().startTree();
    if (start != null && method == Algorithm.ML && all instanceof Alignment) {
      StartTrees.requireSameTaxa(
          start, sorted.taxa(), request.search().isFixed() ? "The fixed tree" : "The start tree");
      KeptConstraint.checkStart(request.constraint(), start, job);
    }
    empty =
        new EmptyRows(
            method != Algorithm.ML && sorted instanceof Alignment rows
                ? Differences.wholeIfSmall(rows)
                : sorted);
    data = empty.rest();
    constraint = KeptConstraint.feasible(request.constraint(), empty.taxa(), job);
    outgroup = empty.withoutThese(request.form().outgroup());
  }

  TreeResult run() {
    empty.announce(job);
    if (data instanceof Alignment alignment) {
      return fromAlignment(alignment);
    }
    Estimate estimate = new Estimators(data, null, request, job).estimate(method);
    return result(collapsed(estimate.tree(), 0), estimate, Optional.empty());
  }

  /** The tree of a bootstrap's replicate, whose rows keep their order and are not examined. */
  static Tree ofReplicate(Alignment drawn, TreeRequest request, Job job) {
    TreePipeline pipeline = new TreePipeline(drawn, drawn, request, job);
    IdenticalSequences identical =
        new IdenticalSequences((Alignment) pipeline.data, pipeline.constraint);
    Estimate estimate =
        new Estimators(pipeline.data, identical, request, job).estimate(pipeline.method);
    return pipeline.withEmptyRows(pipeline.finished(estimate, identical));
  }

  /** Looks for suspects in the tree of {@link #data}, roots it, and puts the empty rows back. */
  private TreeResult result(Tree tree, Estimate estimate, Optional<Replicates> replicates) {
    List<Suspect> suspects = new ArrayList<>(Diagnosis.of(data, tree, outgroup, job));
    suspects.addAll(empty.suspects());
    Tree whole = withEmptyRows(tree);
    Optional<AncestorResult> ancestors =
        estimate
            .likelihood()
            .filter(fit -> request.ancestors())
            .map(fit -> AncestorResult.of(whole, (Alignment) data, fit, job));
    return new TreeResult(
        ancestors.map(AncestorResult::tree).orElse(whole),
        method,
        estimate,
        List.copyOf(suspects),
        replicates,
        ancestors);
  }

  private Tree withEmptyRows(Tree tree) {
    TreeForm form = request.form();
    Tree given = request.search().keepTopology() ? request.search().startTree() : null;
    if (given != null && (request.search().isFixed() || !empty.taxa().isEmpty())) {
      Tree shape = Rooting.unroot(given);
      Tree whole =
          Grafts.asIn(form.binary() ? Polytomies.resolve(shape) : shape, tree, form.binary());
      boolean keepsRoot =
          request.search().isFixed() && !form.midpoint() && form.outgroup().isEmpty();
      return keepsRoot ? Rooting.asIn(given, whole) : rooted(whole);
    }
    Tree whole = KeptConstraint.withEmptyRows(constraint, tree, form.binary());
    return form.midpoint() || !outgroup.isEmpty() || method.assumesClock()
        ? empty.putIntoRooted(rooted(whole), form.outgroup(), form.binary(), method.assumesClock())
        : empty.putIntoUnrooted(whole, form.binary());
  }

  private TreeResult fromAlignment(Alignment alignment) {
    AlignmentWarnings warnings = new AlignmentWarnings(alignment, job);
    warnings.ofRowsAndSites();
    if (method == Algorithm.ML) {
      warnings.ofDisjointPairs();
    }
    IdenticalSequences identical =
        request.search().keepTopology()
            ? IdenticalSequences.none(alignment)
            : new IdenticalSequences(alignment, constraint);
    Estimate estimate = new Estimators(alignment, identical, request, job).estimate(method);
    Tree tree = finished(estimate, identical);
    Optional<Replicates> replicates =
        request.bootstrap().isWanted()
            ? Optional.of(new Replicates(empty, constraint, request, estimate, job))
            : Optional.empty();
    return result(
        request.hasBootstrapLabels()
            ? replicates.orElseThrow().label(tree, estimate, job)
            : labelled(tree, estimate),
        estimate,
        replicates);
  }

  private Tree finished(Estimate estimate, IdenticalSequences identical) {
    Alignment distinct = identical.representatives();
    if (request.search().isFixed()) {
      return estimate.tree();
    }
    double sites =
        Math.max(
            (double) distinct.totalSiteCount(),
            estimate.likelihood().map(Estimate.Details::sites).orElse(0.0));
    double cutOff = ShortEdges.NO_CHANGE / sites;
    if (!constraint.isEmpty()) {
      return constrained(estimate.tree(), identical, cutOff);
    }
    Tree tree = collapsed(inOwnForm(Restriction.to(estimate.tree(), distinct.taxa())), cutOff);
    Tree whole =
        request.form().binary()
            ? resolved(tree, identical)
            : identical.restoreAsPolytomies(tree, cutOff);
    return inOwnForm(whole);
  }

  /** The copies go back first, since a split may be theirs alone, and no forced edge collapses. */
  private Tree constrained(Tree tree, IdenticalSequences identical, double cutOff) {
    Constraint ofRows = constraint.on(data.taxa());
    if (!request.form().binary()) {
      return ofRows.collapse(Rooting.unroot(identical.restoreResolved(tree)), cutOff);
    }
    Tree collapsed = ofRows.on(tree.taxa()).collapse(tree, 0);
    return Rooting.unroot(Polytomies.resolveSmallestFirst(identical.restoreResolved(collapsed)));
  }

  private Tree labelled(Tree tree, Estimate estimate) {
    BranchSupport support = estimate.support().orElse(null);
    if (support == null) {
      return tree;
    }
    support.warnings().forEach(job::warn);
    EdgeOdds odds = support.odds();
    // An edge of length 0 in a tree that was not free is no tie: the data may be against it.
    return request.search().isFixed() || !constraint.isEmpty()
        ? EdgeLabels.of(tree, odds)
        : EdgeLabels.ofOwn(tree, odds);
  }

  /** The likelihood cannot tell apart the ways to resolve edges of length 0, so a prior does. */
  private Tree resolved(Tree tree, IdenticalSequences identical) {
    return method == Algorithm.ML && !request.search().keepTopology()
        ? Polytomies.resolveSmallestFirst(identical.restoreResolved(Polytomies.collapse(tree, 0)))
        : identical.restoreResolved(tree);
  }

  /** Dropping or adding taxa can leave a root of two children, which only a clock justifies. */
  private Tree inOwnForm(Tree tree) {
    return method.assumesClock() ? tree : Rooting.unroot(tree);
  }

  private Tree collapsed(Tree tree, double cutOff) {
    if (request.form().binary()) {
      return tree;
    }
    return method.assumesClock()
        ? Polytomies.collapseKeepingDepths(tree, cutOff)
        : Polytomies.collapse(tree, cutOff);
  }

  private Tree rooted(Tree tree) {
    if (request.form().midpoint()) {
      return Rooting.atMidpoint(tree);
    }
    if (outgroup.isEmpty()) {
      return tree;
    }
    // A tree whose shape was given has its empty rows already.
    Set<String> present = Set.copyOf(tree.taxa());
    List<String> named = request.form().outgroup().stream().filter(present::contains).toList();
    return Rooting.onOutgroup(tree, named).orElseGet(() -> rootedBySimilarity(tree, named));
  }

  private Tree rootedBySimilarity(Tree tree, List<String> named) {
    job.warn(
        "The outgroup does not form a clan of the tree. The root is where the outgroup's"
            + " similarities to the other taxa place it, so some of it lies among them.");
    Dataset rows = tree.taxa().size() == data.taxonCount() ? data : empty.all();
    Tree resolved = OutgroupRooting.root(tree, named, rows, job);
    if (request.form().binary()) {
      return resolved;
    }
    // The edges that resolved the polytomies go again. A root on one of them then lies at the
    // polytomy, unless it sets apart a lone taxon or taxa of the outgroup alone.
    int[] all = Nodes.taxaBelow(resolved, taxon -> true);
    int[] out = Nodes.taxaBelow(resolved, Set.copyOf(named)::contains);
    boolean keepsRoot =
        IntStream.of(1, resolved.nextSibling(1))
            .anyMatch(side -> all[side] == 1 || all[side] == out[side]);
    return constraint.contract(
        resolved, node -> resolved.length(node) <= 0 && !(keepsRoot && resolved.parent(node) == 0));
  }
}
