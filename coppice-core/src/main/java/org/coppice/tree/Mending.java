package org.coppice.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.coppice.data.Tree;

/**
 * Changes a guide tree so that it has every split of another, and otherwise keeps what it can. A
 * guide that has them all keeps its shape and its lengths. It takes O(n log n).
 *
 * <p>The required tree, {@link GuidedResolution resolved as in the guide}, is a backbone. Each of
 * the guide's subtrees of other taxa then hangs from the backbone's edge that is most like the one
 * that it hung from.
 */
final class Mending {
  private static final int NONE = Tree.NONE;

  private final Tree guide;
  private final Tree backbone;
  private final Ancestry inBackbone;

  /** By node of the guide, and of the backbone: how many of the taxa below are in both. */
  private final int[] shared;

  private final int[] sharedInBackbone;

  /** By node of the guide with such taxa: the backbone's node that is most like it. */
  private final int[] image;

  /** The same: the backbone's leaf for one of them, from the larger side at every fork. */
  private final int[] typicalLeaf;

  private Mending(Tree guide, Tree backbone) {
    this.guide = guide;
    this.backbone = backbone;
    inBackbone = new Ancestry(backbone);
    shared = Nodes.taxaBelow(guide, Set.copyOf(backbone.taxa())::contains);
    sharedInBackbone = Nodes.taxaBelow(backbone, Set.copyOf(guide.taxa())::contains);
    image = new int[shared.length];
    typicalLeaf = new int[shared.length];
  }

  /** An unrooted binary tree on the taxa of both. The guide must have two or more. */
  static Tree of(Tree guide, Tree required) {
    if (required.taxa().stream().noneMatch(Set.copyOf(guide.taxa())::contains)) {
      return Polytomies.resolve(Rooting.unroot(Rooting.underOneRoot(guide, required)));
    }
    Tree binary = Polytomies.resolve(Rooting.unroot(guide));
    String root = steadiestTaxon(required, binary);
    Tree hung = hungFrom(root, binary);
    Mending mending = new Mending(hung, GuidedResolution.of(hungFrom(root, required), hung));
    mending.findImages();
    return Rooting.unroot(mending.assemble());
  }

  /**
   * Both trees hang from one taxon, and all resolutions near it would suffer if the guide had it in
   * an odd place. That is least likely of the middle one in the required tree's widest polytomy.
   */
  private static String steadiestTaxon(Tree required, Tree guide) {
    int[] place = Nodes.taxonNumbers(required, guide.taxa());
    int[] leaves = IntStream.range(0, place.length).filter(node -> place[node] != NONE).toArray();
    int[] width = new int[place.length];
    int widest = required.parent(leaves[0]);
    for (int leaf : leaves) {
      int parent = required.parent(leaf);
      width[parent]++;
      widest = width[parent] > width[widest] ? parent : widest;
    }
    int polytomy = widest;
    int[] places =
        Arrays.stream(leaves)
            .filter(leaf -> required.parent(leaf) == polytomy)
            .map(leaf -> place[leaf])
            .sorted()
            .toArray();
    return guide.taxa().get(places[places.length / 2]);
  }

  private static Tree hungFrom(String taxon, Tree tree) {
    int leaf =
        IntStream.range(0, tree.nodeCount())
            .filter(node -> tree.isLeaf(node) && tree.label(node).equals(taxon))
            .findFirst()
            .orElseThrow();
    return Rooting.onEdge(tree, leaf, 0);
  }

  private void findImages() {
    Set<String> both =
        Set.copyOf(backbone.taxa().stream().filter(Set.copyOf(guide.taxa())::contains).toList());
    ToLongFunction<String> byName = SplitKeys.byName(guide.taxa());
    ToLongFunction<String> keys = taxon -> both.contains(taxon) ? byName.applyAsLong(taxon) : 0;
    long[] backboneClades = SplitKeys.ofClades(backbone, keys);
    Map<Long, Integer> lowestWith = new HashMap<>();
    for (int node = 0; node < backboneClades.length; node++) {
      lowestWith.put(backboneClades[node], node);
    }
    long[] clades = SplitKeys.ofClades(guide, keys);
    for (int node = clades.length - 1; node >= 0; node--) {
      if (shared[node] > 0) {
        int same = lowestWith.getOrDefault(clades[node], NONE);
        image[node] = same == NONE ? nearestTo(node) : same;
        typicalLeaf[node] = guide.isLeaf(node) ? same : typicalLeaf[largerChild(node)];
      }
    }
  }

  /** Where its two sides meet in the backbone, unless the smaller side has gone far away. */
  private int nearestTo(int node) {
    int larger = largerChild(node);
    int smaller = sisterOf(larger);
    if (shared[smaller] == 0) {
      return image[larger];
    }
    int meeting = inBackbone.lastCommon(typicalLeaf[larger], typicalLeaf[smaller]);
    return unlikeness(node, meeting) <= unlikeness(node, image[larger]) ? meeting : image[larger];
  }

  private double unlikeness(int node, int ofBackbone) {
    double ratio = (double) shared[node] / sharedInBackbone[ofBackbone];
    return Math.max(ratio, 1 / ratio);
  }

  private int largerChild(int node) {
    int second = guide.nextSibling(node + 1);
    return shared[second] > shared[node + 1] ? second : node + 1;
  }

  private int sisterOf(int node) {
    int first = guide.parent(node) + 1;
    return node == first ? guide.nextSibling(first) : first;
  }

  /** The result has the backbone's nodes, then the guide's that have or hold a free subtree. */
  private Tree assemble() {
    List<String> labels = new ArrayList<>();
    IntStream.range(0, backbone.nodeCount()).forEach(node -> labels.add(backbone.label(node)));
    int[] copy = new int[shared.length];
    for (int node = 0; node < copy.length; node++) {
      boolean isFork = !guide.isLeaf(node) && shared[largerChild(node)] < shared[node];
      boolean isInBackbone = shared[node] > 0 && (isFork || guide.isLeaf(node));
      copy[node] = isInBackbone ? NONE : labels.size();
      if (!isInBackbone) {
        labels.add(guide.isLeaf(node) ? guide.label(node) : "");
      }
    }
    int[] parent = new int[labels.size()];
    double[] length = new double[parent.length];
    // By node of the backbone: the highest node so far on the edge above it.
    int[] top = IntStream.range(0, backbone.nodeCount()).toArray();
    for (int node = copy.length - 1; node >= 0; node--) {
      double above = node == 0 ? 0 : guide.length(node);
      if (copy[node] == NONE) {
        length[image[node]] = length[image[node]] > 0 ? length[image[node]] : above;
        continue;
      }
      length[copy[node]] = above;
      if (shared[node] == 0) {
        parent[copy[node]] = copy[guide.parent(node)];
      } else {
        parent[top[image[node]]] = copy[node];
        top[image[node]] = copy[node];
      }
    }
    for (int node = 0; node < top.length; node++) {
      parent[top[node]] = backbone.parent(node);
    }
    return Tree.of(parent, length, labels);
  }
}
