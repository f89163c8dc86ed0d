package org.coppice.bench.race;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.bootstrap.NumberedTree;
import org.coppice.bootstrap.ReplicateSupport;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.tree.Polytomies;
import org.coppice.tree.ShortEdges;

/** Compares the supports that two sets of replicates give to the inner edges of one tree. */
final class SupportCorrelation {
  /**
   * Pearson's correlation for each kind of support.
   *
   * @param collapsed for the bootstrap, once the other replicates have lost the edges that no site
   *     supports, as ours have
   * @param meanSupport the other replicates' mean bootstrap support, which shows a bias that a
   *     correlation hides
   */
  record Figures(double bootstrap, double collapsed, double transfer, double meanSupport) {}

  private final double cutOff;
  private final List<String> taxa;
  private final ReplicateSupport support;
  private final List<NumberedTree> ours;

  SupportCorrelation(Tree tree, List<Tree> ours, int sites) {
    cutOff = ShortEdges.NO_CHANGE / sites;
    taxa = tree.taxa();
    support = new ReplicateSupport(tree, taxa, false);
    this.ours = numbered(ours);
  }

  private List<NumberedTree> numbered(List<Tree> trees) {
    return trees.stream().map(tree -> NumberedTree.of(tree, taxa)).toList();
  }

  Figures with(List<Tree> others) {
    List<NumberedTree> theirs = numbered(others);
    Job job = Job.serial();
    double[] shares = values(support.proportions(theirs, job));
    double[] ourShares = values(support.proportions(ours, job));
    List<Tree> collapsed = others.stream().map(tree -> Polytomies.collapse(tree, cutOff)).toList();
    return new Figures(
        pearson(ourShares, shares),
        pearson(ourShares, values(support.proportions(numbered(collapsed), job))),
        pearson(values(support.transfers(ours, job)), values(support.transfers(theirs, job))),
        Arrays.stream(shares).average().orElse(0));
  }

  private static double[] values(Tree tree) {
    return IntStream.range(1, tree.nodeCount())
        .mapToObj(tree::support)
        .flatMapToDouble(value -> value.stream())
        .toArray();
  }

  private static double pearson(double[] a, double[] b) {
    return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElse(0);
    double meanB = Arrays.stream(b).average().orElse(0);
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB)).sum();
  }
}
