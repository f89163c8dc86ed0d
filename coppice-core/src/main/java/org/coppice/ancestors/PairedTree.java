package org.coppice.ancestors;

import java.util.Arrays;
import java.util.List;
import org.coppice.data.Tree;
import org.coppice.tree.Nodes;

/**
 * A rooted tree in which each inner node has two children, numbered so that they come before it.
 * The members of a polytomy are joined in pairs, by extra nodes on edges of length 0. So a path to
 * the root passes a polytomy of any size in a few steps.
 */
final class PairedTree {
  final int[] parent;
  final int[] left;
  final int[] right;
  final double[] length;

  /** The node of the given tree that each stands for, or {@link Tree#NONE} for an extra one. */
  final int[] original;

  /** For a leaf with data its taxon, and else {@link Tree#NONE}. */
  final int[] taxon;

  final int[] leafOfTaxon;
  private int count;

  /**
   * For a tree with no node of one child.
   *
   * @param taxa those with data, which may be fewer than the tree has
   * @param shortest what stands in for a length of 0, at which a change would be impossible
   */
  PairedTree(Tree tree, List<String> taxa, double shortest) {
    parent = none(2 * tree.taxa().size() - 1);
    left = none(parent.length);
    right = none(parent.length);
    original = none(parent.length);
    taxon = none(parent.length);
    length = new double[parent.length];
    leafOfTaxon = new int[taxa.size()];
    int[] taxonAt = Nodes.taxonNumbers(tree, taxa);
    int[] number = new int[tree.nodeCount()];
    int[] members = new int[number.length];
    for (int node = number.length - 1; node >= 0; node--) {
      int size = 0;
      for (int child = tree.firstChild(node); child != Tree.NONE; child = tree.nextSibling(child)) {
        members[size++] = number[child];
      }
      int own = size == 0 ? count++ : joinAll(members, size);
      number[node] = own;
      original[own] = node;
      length[own] = node == 0 ? 0 : Math.max(shortest, tree.length(node));
      taxon[own] = taxonAt[node];
      if (taxonAt[node] != Tree.NONE) {
        leafOfTaxon[taxonAt[node]] = own;
      }
    }
  }

  private static int[] none(int size) {
    int[] nodes = new int[size];
    Arrays.fill(nodes, Tree.NONE);
    return nodes;
  }

  private int joinAll(int[] members, int size) {
    for (int open = size; open > 1; open = (open + 1) / 2) {
      for (int i = 0; i < open; i += 2) {
        members[i / 2] = i + 1 < open ? join(members[i], members[i + 1]) : members[i];
      }
    }
    return members[0];
  }

  private int join(int one, int other) {
    left[count] = one;
    right[count] = other;
    parent[one] = count;
    parent[other] = count;
    return count++;
  }

  int size() {
    return parent.length;
  }

  int root() {
    return parent.length - 1;
  }

  boolean isLeaf(int node) {
    return left[node] == Tree.NONE;
  }
}
