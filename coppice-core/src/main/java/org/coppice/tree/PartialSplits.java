package org.coppice.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.coppice.data.Tree;

/**
 * Looks for one tree that has the splits of several trees on different taxa.
 *
 * <p>If it is known which side of each split is a clade, the algorithm BUILD finds such a tree
 * whenever there is one (Aho, Sagiv, Szymanski and Ullman 1981). Otherwise the problem is
 * NP-complete (Steel 1992). So the smaller side is taken for the clade, as if the root were
 * central. Wherever BUILD then gets stuck, one of the splits there is turned round, and it starts
 * again.
 */
final class PartialSplits {
  private static final int MOST_ATTEMPTS = 1000;

  /** A split, with its sides as numbers of taxa. */
  private static final class Split {
    int[] clade;
    int[] others;

    Split(int[] one, int[] other) {
      clade = one.length <= other.length ? one : other;
      others = one.length <= other.length ? other : one;
    }

    void turn() {
      int[] old = clade;
      clade = others;
      others = old;
    }
  }

  /** A node that is still to be divided, with the splits whose clades lie in it. */
  private record Group(int node, List<Integer> taxa, List<Split> splits) {}

  private final List<String> taxa;
  private final List<Split> splits = new ArrayList<>();

  /** The taxa come first, and then the root. */
  private final int[] parent;

  /** By taxon, a union-find of those that must stay together. */
  private final int[] leader;

  private int nodeCount;

  private PartialSplits(List<Tree> trees) {
    taxa = trees.stream().flatMap(tree -> tree.taxa().stream()).distinct().toList();
    parent = new int[2 * taxa.size()];
    leader = new int[taxa.size()];
    for (Tree tree : trees) {
      int[] numbers = Nodes.taxonNumbers(tree, taxa);
      for (int node = 1; node < numbers.length; node++) {
        if (!tree.isLeaf(node)) {
          int end = tree.cladeEnd(node);
          IntStream outside =
              IntStream.concat(
                  Arrays.stream(numbers, 0, node), Arrays.stream(numbers, end, numbers.length));
          splits.add(new Split(leaves(Arrays.stream(numbers, node, end)), leaves(outside)));
        }
      }
    }
  }

  private static int[] leaves(IntStream numbers) {
    return numbers.filter(number -> number != Tree.NONE).toArray();
  }

  /** A tree on all their taxa, with polytomies. If none is found, there is probably none. */
  static Optional<Tree> joined(List<Tree> trees) {
    PartialSplits all = new PartialSplits(trees);
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      List<Split> stuck = all.build();
      if (stuck.isEmpty()) {
        return Optional.of(
            Tree.of(Arrays.copyOf(all.parent, all.nodeCount), new double[all.nodeCount], all.taxa));
      }
      likeliestMistake(stuck, random).turn();
    }
    return Optional.empty();
  }

  /** A random one, and the more likely the larger its clade is beside its other side. */
  private static Split likeliestMistake(List<Split> stuck, SplittableRandom random) {
    Split chosen = stuck.get(0);
    double total = 0;
    for (Split split : stuck) {
      double weight = Math.pow((double) split.clade.length / split.others.length, 3);
      total += weight;
      chosen = random.nextDouble(total) < weight ? split : chosen;
    }
    return chosen;
  }

  /** Returns the splits that hold together a node which cannot be divided, or none. */
  private List<Split> build() {
    int root = taxa.size();
    Arrays.fill(parent, root);
    parent[root] = Tree.NONE;
    nodeCount = root + 1;
    Deque<Group> waiting = new ArrayDeque<>();
    waiting.add(new Group(root, IntStream.range(0, root).boxed().toList(), splits));
    while (!waiting.isEmpty()) {
      Group group = waiting.pop();
      List<Split> open =
          group.splits.stream()
              .filter(
                  split -> Arrays.stream(split.others).anyMatch(one -> parent[one] == group.node))
              .toList();
      Map<Integer, List<Integer>> parts = partsOf(group.taxa, open);
      if (parts.size() == 1) {
        return open;
      }
      parts.values().removeIf(part -> part.size() == 1);
      for (List<Integer> part : parts.values()) {
        int node = nodeCount++;
        parent[node] = group.node;
        part.forEach(taxon -> parent[taxon] = node);
        waiting.add(
            new Group(
                node,
                part,
                open.stream().filter(split -> parent[split.clade[0]] == node).toList()));
      }
    }
    return List.of();
  }

  /** The finest division of some taxa that cuts none of these clades. */
  private Map<Integer, List<Integer>> partsOf(List<Integer> members, List<Split> open) {
    members.forEach(taxon -> leader[taxon] = taxon);
    for (Split split : open) {
      int first = leaderOf(split.clade[0]);
      Arrays.stream(split.clade).forEach(taxon -> leader[leaderOf(taxon)] = first);
    }
    Map<Integer, List<Integer>> parts = new LinkedHashMap<>();
    members.forEach(
        taxon -> parts.computeIfAbsent(leaderOf(taxon), unused -> new ArrayList<>()).add(taxon));
    return parts;
  }

  private int leaderOf(int taxon) {
    int node = taxon;
    while (leader[node] != node) {
      leader[node] = leader[leader[node]];
      node = leader[node];
    }
    return node;
  }
}
