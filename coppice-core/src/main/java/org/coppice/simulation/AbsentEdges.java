package org.coppice.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.coppice.data.InputException;
import org.coppice.data.Tree;

/** Makes true polytomies, where several lineages split at once. */
final class AbsentEdges {
  private AbsentEdges() {}

  /** Takes out each inner edge with this chance. Its length goes too, and the others stay. */
  static Tree contracted(Tree tree, double share, SplittableRandom random) {
    if (!(share >= 0 && share <= 1)) {
      throw new InputException(
          "--polytomies takes a share of the inner edges from 0 to 1, and got " + share + ".");
    }
    // An absent edge's lower node shares the new number of the node above it.
    int[] renumbered = new int[tree.nodeCount()];
    int[] parent = new int[tree.nodeCount()];
    double[] length = new double[tree.nodeCount()];
    List<String> labels = new ArrayList<>();
    for (int node = 0; node < renumbered.length; node++) {
      int above = node == 0 ? Tree.NONE : renumbered[tree.parent(node)];
      if (node > 0 && !tree.isLeaf(node) && random.nextDouble() < share) {
        renumbered[node] = above;
      } else {
        renumbered[node] = labels.size();
        parent[labels.size()] = above;
        length[labels.size()] = tree.length(node);
        labels.add(tree.label(node));
      }
    }
    return Tree.of(
        Arrays.copyOf(parent, labels.size()), Arrays.copyOf(length, labels.size()), labels);
  }
}
