package org.coppice.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.data.Tree;

/**
 * Resolves the polytomies of one rooted tree as a binary guide does, in O(n log n).
 *
 * <p>One leaf stands for each clade, and a polytomy gets the shape that the guide gives its
 * children's leaves. That leaf is a weighted median in the guide's order. So where the guide
 * scatters a clade, it lies among the clade's largest part. Clades that the guide lacks join last.
 */
final class GuidedResolution {
  private static final int NONE = Tree.NONE;

  /**
   * A clade of the result.
   *
   * @param leaf the guide's node that stands for it, if it has a weight
   * @param weight the number of its taxa that the guide has
   */
  private record Clade(int top, int leaf, int weight) {}

  /** A clade that waits for its sister, which it meets at this node of the guide. */
  private record Waiting(int top, int meeting) {}

  private final Ancestry inGuide;
  private final int[] parent;
  private int nodeCount;

  private GuidedResolution(Tree guide, int leaves) {
    inGuide = new Ancestry(guide);
    parent = new int[2 * leaves - 1];
    Arrays.fill(parent, NONE);
    nodeCount = leaves;
  }

  /** The rooted binary tree on the first tree's taxa. Its lengths are 0. */
  static Tree of(Tree tree, Tree guide) {
    int[] leafOf = new int[tree.taxa().size()];
    Arrays.fill(leafOf, NONE);
    int[] taxonAt = Nodes.taxonNumbers(guide, tree.taxa());
    IntStream.range(0, taxonAt.length)
        .filter(node -> taxonAt[node] != NONE)
        .forEach(node -> leafOf[taxonAt[node]] = node);
    GuidedResolution resolution = new GuidedResolution(guide, leafOf.length);
    Clade[] clades = new Clade[tree.nodeCount()];
    int taxon = leafOf.length;
    for (int node = clades.length - 1; node >= 0; node--) {
      List<Clade> children = new ArrayList<>();
      for (int child = tree.firstChild(node); child != NONE; child = tree.nextSibling(child)) {
        children.add(clades[child]);
      }
      if (children.isEmpty()) {
        taxon--;
        clades[node] = new Clade(taxon, leafOf[taxon], leafOf[taxon] == NONE ? 0 : 1);
      } else {
        clades[node] = resolution.resolve(children);
      }
    }
    return Tree.of(resolution.parent, new double[resolution.parent.length], tree.taxa());
  }

  private Clade resolve(List<Clade> children) {
    List<Clade> known =
        children.stream()
            .filter(child -> child.weight > 0)
            .sorted(Comparator.comparingInt(Clade::leaf))
            .toList();
    int top = known.isEmpty() ? NONE : joinAsInGuide(known);
    for (Clade child : children) {
      if (child.weight == 0) {
        top = top == NONE ? child.top : join(top, child.top);
      }
    }
    int weight = known.stream().mapToInt(Clade::weight).sum();
    int median = NONE;
    for (int place = 0, passed = 0; 2 * passed < weight; place++) {
      passed += known.get(place).weight;
      median = known.get(place).leaf;
    }
    return new Clade(top, median, weight);
  }

  /** Neighbours in the guide's order are joined first where they meet lowest. */
  private int joinAsInGuide(List<Clade> clades) {
    Deque<Waiting> waiting = new ArrayDeque<>();
    for (int place = 0; place < clades.size(); place++) {
      int top = clades.get(place).top;
      int meeting =
          place + 1 < clades.size()
              ? inGuide.lastCommon(clades.get(place).leaf, clades.get(place + 1).leaf)
              : NONE;
      while (!waiting.isEmpty() && waiting.element().meeting > meeting) {
        top = join(waiting.pop().top, top);
      }
      waiting.push(new Waiting(top, meeting));
    }
    return waiting.pop().top;
  }

  private int join(int one, int other) {
    parent[one] = nodeCount;
    parent[other] = nodeCount;
    return nodeCount++;
  }
}
