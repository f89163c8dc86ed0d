package org.coppice.pipeline;

import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.coppice.alignment.Differences;
import org.coppice.bootstrap.NumberedTree;
import org.coppice.bootstrap.ReplicateSupport;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.diagnosis.EmptyRows;
import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.job.Task;
import org.coppice.search.decomposition.SearchMemory;
import org.coppice.support.BranchSupport;
import org.coppice.tree.Constraint;
import org.coppice.tuning.SearchTuning;
import org.coppice.tuning.TunedValues;

/** The trees of a bootstrap, and the labels that come from them. Immutable. */
public final class Replicates {
  private final List<NumberedTree> trees;
  private final EmptyRows empty;
  private final Constraint constraint;
  private final TreeRequest request;
  private final Algorithm method;

  /** Builds them from all but the empty rows, side by side, as one step of the run. */
  Replicates(
      EmptyRows empty, Constraint constraint, TreeRequest request, Estimate estimate, Job job) {
    this.empty = empty;
    this.constraint = constraint;
    this.request = request;
    Alignment alignment = (Alignment) empty.rest();
    method = request.algorithmFor(alignment);
    ReplicatePlan plan = ReplicatePlan.of(alignment, constraint, request, estimate);
    int count = request.bootstrap().replicates();
    // The searches draw from the run's seed too, so the replicates take a stream that is split off.
    long[] seeds = new SplittableRandom(job.seed()).split().longs(count).toArray();
    IntFunction<Task<NumberedTree>> tasks = index -> new Replicate(plan, seeds[index]);
    trees =
        job.step(
            "replicates",
            out -> {
              plan.writeRequest(out);
              out.writeLong(TunedValues.fingerprint());
            },
            NumberedTree.CODEC,
            count,
            (missing, results) -> {
              Job.Stage stage = job.stage("Bootstrap replicates", count);
              stage.advance((long) count - missing.length);
              ObjIntConsumer<NumberedTree> done =
                  (tree, index) -> {
                    results.accept(tree, index);
                    stage.advance(1);
                  };
              if (job.isDistributed()) {
                job.run(missing, tasks, done);
                return;
              }
              Memory.forEachThatFits(
                  missing.length,
                  bytesOfOne(alignment, estimate),
                  job,
                  i -> done.accept(tasks.apply(missing[i]).run(job), missing[i]));
            });
  }

  /**
   * A generous guess at one replicate's memory, from which only the number that run at once
   * follows. It has the drawn rows, and then a matrix of distances or the partials of a search.
   */
  private static double bytesOfOne(Alignment alignment, Estimate estimate) {
    double taxa = alignment.taxonCount();
    double sites = alignment.siteCount();
    Estimate.Details fit = estimate.likelihood().orElse(null);
    if (fit != null && fit.scale().isSparse()) {
      double entries =
          Differences.held(alignment)
              .map(rows -> (double) rows.entryCount())
              .orElse(taxa * sites / 16);
      return 5000 * taxa + 32 * entries + 50 * sites;
    }
    if (fit == null) {
      return 2 * taxa * sites + 8 * taxa * taxa;
    }
    double backbone = Math.min(taxa, SearchTuning.LARGEST_BACKBONE);
    // A set of partials has at most four rates of four bytes a state.
    double partials =
        SearchMemory.ofOneThread(
            alignment.taxonCount(), 16 * sites * alignment.alphabet().stateCount());
    return 3 * taxa * sites + 2 * backbone * backbone + partials;
  }

  /** What the labels of the run's tree are, if they come from these. */
  Optional<LabelKind> labels() {
    return request.hasBootstrapLabels()
        ? Optional.of(request.bootstrap().labels())
        : Optional.empty();
  }

  /**
   * Labels a tree that lacks the empty rows. A constraint puts its splits into every replicate
   * whatever the sites say, so their edges get no label.
   */
  Tree label(Tree tree, Estimate estimate, Job job) {
    for (String warning : estimate.support().map(BranchSupport::warnings).orElse(List.of())) {
      job.warn(
          warning + " The labels here are no such probabilities, and make no allowance for it.");
    }
    TreeForm form = request.form();
    boolean ownRoot = method.assumesClock() && !form.midpoint() && form.outgroup().isEmpty();
    ReplicateSupport support = new ReplicateSupport(tree, empty.rest().taxa(), ownRoot);
    Tree labelled = isTransfer() ? support.transfers(trees, job) : support.proportions(trees, job);
    BitSet forced = constraint.on(tree.taxa()).forcedEdges(tree);
    return tree.withSupports(
        node -> forced.get(node) ? OptionalDouble.empty() : labelled.support(node));
  }

  private boolean isTransfer() {
    return request.bootstrap().labels() == LabelKind.TRANSFER;
  }

  /** The trees on all the taxa. Each is spelled out when it is asked for. */
  public List<Tree> trees() {
    return new AbstractList<>() {
      @Override
      public Tree get(int index) {
        Tree tree = trees.get(index).toTree(empty.rest().taxa());
        return method.assumesClock()
            ? empty.putIntoRooted(tree, List.of(), false, true)
            : empty.putIntoUnrooted(KeptConstraint.withEmptyRows(constraint, tree, false), false);
      }

      @Override
      public int size() {
        return trees.size();
      }
    };
  }

  /** What the labels are, in a line for people. */
  String line() {
    String count =
        String.format(
            Locale.ROOT, "%,d %s", trees.size(), trees.size() == 1 ? "replicate" : "replicates");
    if (!request.hasBootstrapLabels()) {
      return "Bootstrap: " + count + ", of which the labels take no account.";
    }
    String name = isTransfer() ? "transfer bootstrap" : "bootstrap";
    return "Labels: %s support from %s, on a scale of 0 to 1.%s"
        .formatted(name, count, constraint.isEmpty() ? "" : " The constraint's edges have none.");
  }
}
