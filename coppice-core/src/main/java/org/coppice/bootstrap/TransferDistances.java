package org.coppice.bootstrap;

import org.coppice.data.Tree;

/**
 * For each split of a tree, the fewest taxa that must change sides to make it a split of a
 * replicate (Lemoine and others 2018). It takes O(n log^3 n) time at worst, whatever the trees'
 * shapes, by the heavy paths of Truszkowski, Gascuel and Swenson (2019).
 *
 * <p>Clades A and B differ in |A| + |B| - 2 |A and B| taxa, and A differs from the other side of B
 * in all the rest. So it is enough to keep the least and the greatest of |B| - 2 |A and B| over the
 * replicate's clades, while A grows along each heavy path of the tree. A taxon that joins A lowers
 * that value in its ancestors, which lie on a few of the replicate's heavy paths.
 */
final class TransferDistances {
  private final NumberedTree tree;
  private final int[] parents;

  /** By taxon: the replicate's node that holds it. */
  private final int[] holders;

  /** By inner node of the replicate: the top of its heavy path, and its place, path by path. */
  private final int[] tops;

  private final int[] places;
  private final PrefixExtremes values;

  private TransferDistances(NumberedTree tree, NumberedTree replicate) {
    this.tree = tree;
    parents = replicate.parents();
    int[] sizes = replicate.cladeSizes();
    int[] heavy = replicate.heavyChildren();
    holders = new int[sizes[0]];
    tops = new int[parents.length];
    places = new int[parents.length];
    // The places beyond the inner nodes hold 0, which is the value of an empty clade.
    values = new PrefixExtremes(parents.length - sizes[0] + 1);
    int place = 0;
    for (int top = 0; top < parents.length; top++) {
      if (replicate.isLeaf(top)) {
        holders[replicate.taxon(top)] = parents[top];
      } else if (top == 0 || heavy[parents[top]] != top) {
        for (int node = top; node != Tree.NONE; node = heavy[node], place++) {
          tops[node] = top;
          places[node] = place;
          values.addToSums(place, place + 1, sizes[node]);
        }
      }
    }
  }

  /**
   * The distances, by the tree's inner nodes.
   *
   * @param taxa the number of taxa, with one more if the root counts as one
   */
  static int[] of(NumberedTree tree, NumberedTree replicate, int taxa) {
    return new TransferDistances(tree, replicate).find(taxa);
  }

  private int[] find(int taxa) {
    int[] above = tree.parents();
    int[] sizes = tree.cladeSizes();
    int[] heavy = tree.heavyChildren();
    int[] distances = new int[above.length];
    for (int bottom = 0; bottom < above.length; bottom++) {
      if (tree.isLeaf(bottom) || heavy[bottom] != Tree.NONE) {
        continue;
      }
      // The nodes from start up to end have had their taxa join.
      int start = bottom;
      int end = bottom;
      int node = bottom;
      do {
        join(node, start, 1);
        join(end, tree.cladeEnd(node), 1);
        start = node;
        end = tree.cladeEnd(node);
        int size = sizes[node];
        int toLeaf = Math.min(size, taxa - size) - 1;
        distances[node] =
            Math.min(toLeaf, Math.min(size + values.least(), taxa - size - values.greatest()));
        node = above[node];
      } while (node != Tree.NONE && heavy[node] == start);
      join(start, end, -1);
    }
    return distances;
  }

  /** Has the taxa among a range of the tree's nodes join the clade, or with -1 leave it. */
  private void join(int from, int to, int sign) {
    for (int leaf = from; leaf < to; leaf++) {
      int node = tree.isLeaf(leaf) ? holders[tree.taxon(leaf)] : Tree.NONE;
      for (; node != Tree.NONE; node = parents[tops[node]]) {
        values.addToSums(places[tops[node]], places[node] + 1, -2 * sign);
      }
    }
  }
}
