package org.coppice.search.start;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.coppice.job.Job;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.likelihood.fit.SparseFit;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/** Further starting trees, for a search whose model is already fitted. */
public final class Restarts {
  private Restarts() {}

  /**
   * A tree that owes nothing to any other: the taxa are added in a random order, fragments last.
   */
  public static Topology fresh(ModelFit fit, HillClimber climber, long seed, Job job) {
    if (fit instanceof SparseFit sparse) {
      return ParsimonyStart.shuffled(sparse.genomes(), seed, fit.engine().scale(), job);
    }
    return climber.grow(NewTaxa.all(fit.problem().alignment(), seed, job), "Adding taxa", false);
  }

  /** A copy of a tree, with the subtrees around many of its shorter edges paired at random. */
  public static Topology perturbed(Topology original, long seed) {
    Topology tree = original.copy();
    SplittableRandom random = new SplittableRandom(seed);
    Topology.Walk walk = tree.walkFrom(0);
    double[] lengths =
        IntStream.range(tree.tipCount(), tree.nodeCount())
            .filter(node -> walk.parent(node) != 0)
            .mapToDouble(node -> tree.length(node, walk.parent(node)))
            .sorted()
            .toArray();
    double share =
        random.nextDouble(SearchTuning.LEAST_PERTURBED_SHARE, SearchTuning.MOST_PERTURBED_SHARE);
    double longest = lengths[(int) (share * (lengths.length - 1))];
    for (int draw = 0; draw < SearchTuning.DRAWS_AN_EDGE * lengths.length; draw++) {
      int a = random.nextInt(tree.tipCount(), tree.nodeCount());
      int b = tree.neighbour(a, random.nextInt(3));
      if (!tree.isTip(b) && tree.length(a, b) <= longest) {
        int one = tree.left(a, b);
        int other = random.nextBoolean() ? tree.left(b, a) : tree.right(b, a);
        double oneLength = tree.length(one, a);
        double otherLength = tree.length(other, b);
        tree.disconnect(one, a);
        tree.disconnect(other, b);
        tree.connect(one, b, oneLength);
        tree.connect(other, a, otherLength);
      }
    }
    return tree;
  }
}
