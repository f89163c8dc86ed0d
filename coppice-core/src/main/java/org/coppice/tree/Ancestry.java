package org.coppice.tree;

import org.coppice.data.Tree;

/**
 * Finds last common ancestors in O(log n) steps, with one more pointer a node. The pointers'
 * reaches are those of the skew-binary numbers (Myers 1983).
 */
final class Ancestry {
  private final Tree tree;
  private final int[] jump;

  Ancestry(Tree tree) {
    this.tree = tree;
    jump = new int[tree.nodeCount()];
    int[] depth = new int[jump.length];
    for (int node = 1; node < jump.length; node++) {
      int parent = tree.parent(node);
      int far = jump[parent];
      depth[node] = depth[parent] + 1;
      jump[node] = depth[parent] - depth[far] == depth[far] - depth[jump[far]] ? jump[far] : parent;
    }
  }

  /** The lowest node that has both in its clade. */
  int lastCommon(int one, int other) {
    int node = one;
    while (!holds(node, other)) {
      node = holds(jump[node], other) ? tree.parent(node) : jump[node];
    }
    return node;
  }

  private boolean holds(int ancestor, int node) {
    return ancestor <= node && node < tree.cladeEnd(ancestor);
  }
}
