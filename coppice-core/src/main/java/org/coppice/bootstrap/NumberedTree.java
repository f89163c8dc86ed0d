package org.coppice.bootstrap;

import java.util.Arrays;
import java.util.List;
import org.coppice.data.Tree;
import org.coppice.job.Codec;
import org.coppice.tree.Nodes;
import org.coppice.tree.SplitKeys;

/**
 * A tree in 8 bytes a node, with numbers for its taxa, so that a thousand replicates of a large one
 * can be held. Its nodes are numbered as a {@link Tree}'s are. Immutable.
 */
public final class NumberedTree {
  /** The two arrays. Checkpoints hold this layout. */
  public static final Codec<NumberedTree> CODEC =
      new Codec<>(
          (tree, out) -> {
            out.writeInts(tree.nodes);
            out.writeFloats(tree.lengths);
          },
          in -> new NumberedTree(in.readInts(), in.readFloats()));

  /** For a leaf its taxon, and for an inner node minus the number of nodes in its clade. */
  private final int[] nodes;

  private final float[] lengths;

  private NumberedTree(int[] nodes, float[] lengths) {
    this.nodes = nodes;
    this.lengths = lengths;
  }

  /** A tree on these taxa, without its inner labels. */
  public static NumberedTree of(Tree tree, List<String> taxa) {
    int[] nodes = Nodes.taxonNumbers(tree, taxa);
    float[] lengths = new float[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      nodes[node] = tree.isLeaf(node) ? nodes[node] : node - tree.cladeEnd(node);
      lengths[node] = (float) tree.length(node);
    }
    return new NumberedTree(nodes, lengths);
  }

  /** The tree with its taxa's names. */
  public Tree toTree(List<String> taxa) {
    double[] above = new double[nodes.length];
    Arrays.setAll(above, node -> lengths[node]);
    List<String> labels =
        Arrays.stream(nodes).mapToObj(taxon -> taxon < 0 ? "" : taxa.get(taxon)).toList();
    return Tree.of(parents(), above, labels);
  }

  int nodeCount() {
    return nodes.length;
  }

  boolean isLeaf(int node) {
    return nodes[node] >= 0;
  }

  int taxon(int leaf) {
    return nodes[leaf];
  }

  int cladeEnd(int node) {
    return isLeaf(node) ? node + 1 : node - nodes[node];
  }

  int[] parents() {
    int[] parents = new int[nodes.length];
    parents[0] = Tree.NONE;
    for (int node = 0; node < nodes.length; node++) {
      for (int child = node + 1; child < cladeEnd(node); child = cladeEnd(child)) {
        parents[child] = node;
      }
    }
    return parents;
  }

  /** The number of taxa in each clade. */
  int[] cladeSizes() {
    int[] before = new int[nodes.length + 1];
    for (int node = 0; node < nodes.length; node++) {
      before[node + 1] = before[node] + (isLeaf(node) ? 1 : 0);
    }
    int[] sizes = new int[nodes.length];
    Arrays.setAll(sizes, node -> before[cladeEnd(node)] - before[node]);
    return sizes;
  }

  /** The {@link SplitKeys key} of each clade. */
  long[] cladeKeys(long[] taxonKeys) {
    long[] before = new long[nodes.length + 1];
    for (int node = 0; node < nodes.length; node++) {
      before[node + 1] = before[node] ^ (isLeaf(node) ? taxonKeys[nodes[node]] : 0);
    }
    long[] keys = new long[nodes.length];
    Arrays.setAll(keys, node -> before[cladeEnd(node)] ^ before[node]);
    return keys;
  }

  /** For each node the inner child with the most nodes in its clade, or {@link Tree#NONE}. */
  int[] heavyChildren() {
    int[] heavy = new int[nodes.length];
    Arrays.fill(heavy, Tree.NONE);
    for (int node = 0; node < nodes.length; node++) {
      int most = 1;
      for (int child = node + 1; child < cladeEnd(node); child = cladeEnd(child)) {
        if (cladeEnd(child) - child > most) {
          most = cladeEnd(child) - child;
          heavy[node] = child;
        }
      }
    }
    return heavy;
  }
}
