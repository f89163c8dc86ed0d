package org.coppice.bootstrap;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.tree.SplitKeys;

/** Labels the inner edges of a tree with how far the replicates' trees agree, from 0 to 1. */
public final class ReplicateSupport {
  private final Tree tree;
  private final NumberedTree numbered;
  private final int[] sizes;
  private final int taxonCount;

  /**
   * For a tree on the taxa by which the replicates are numbered.
   *
   * @param rooted whether the trees' roots were inferred. The root then counts as one more taxon,
   *     so that clades are compared and not splits.
   */
  public ReplicateSupport(Tree tree, List<String> taxa, boolean rooted) {
    this.tree = tree;
    numbered = NumberedTree.of(tree, taxa);
    sizes = numbered.cladeSizes();
    taxonCount = taxa.size() + (rooted ? 1 : 0);
  }

  /** Each edge has the share of the replicates that have it (Felsenstein 1985). */
  public Tree proportions(List<NumberedTree> replicates, Job job) {
    long[] keys = SplitKeys.ofTaxa(taxonCount);
    long[] wanted = splits(numbered, keys);
    return labelled(
        replicates,
        replicate -> {
          long[] found = splits(replicate, keys);
          Arrays.sort(found);
          return Arrays.stream(wanted)
              .mapToInt(split -> Arrays.binarySearch(found, split) < 0 ? 1 : 0)
              .toArray();
        },
        node -> 1,
        job);
  }

  private static long[] splits(NumberedTree tree, long[] keys) {
    long all = Arrays.stream(keys).reduce(0, (a, b) -> a ^ b);
    return Arrays.stream(tree.cladeKeys(keys)).map(side -> SplitKeys.ofSplit(side, all)).toArray();
  }

  /**
   * Each edge has 1 - d / (p - 1), where d is its mean {@link TransferDistances transfer distance}
   * and p the number of taxa on its smaller side (Lemoine and others 2018).
   */
  public Tree transfers(List<NumberedTree> replicates, Job job) {
    return labelled(
        replicates,
        replicate -> TransferDistances.of(numbered, replicate, taxonCount),
        node -> smallerSide(node) - 1,
        job);
  }

  private int smallerSide(int node) {
    return Math.min(sizes[node], taxonCount - sizes[node]);
  }

  /** The distances are whole numbers, so their sums do not depend on the threads' order. */
  private Tree labelled(
      List<NumberedTree> replicates,
      Function<NumberedTree, int[]> distances,
      IntUnaryOperator mostDistance,
      Job job) {
    AtomicLongArray sums = new AtomicLongArray(numbered.nodeCount());
    Job.Stage stage = job.stage("Bootstrap supports", replicates.size());
    job.forEach(
        replicates.size(),
        index -> {
          int[] own = distances.apply(replicates.get(index));
          for (int node = 0; node < own.length; node++) {
            sums.addAndGet(node, own[node]);
          }
          stage.advance(1);
        });
    return tree.withSupports(
        node -> {
          double most = (double) replicates.size() * mostDistance.applyAsInt(node);
          return smallerSide(node) < 2
              ? OptionalDouble.empty()
              : OptionalDouble.of((most - (double) sums.get(node)) / most);
        });
  }
}
