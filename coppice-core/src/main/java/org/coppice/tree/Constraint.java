package org.coppice.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Splits that a tree must have, once it is cut down to the taxa that they name. Immutable.
 *
 * <p>They are the inner edges of some unrooted trees. A Newick file gives one such tree. FastTree's
 * format gives one for each set of taxa that its columns name.
 */
public final class Constraint {
  /** The constraint that every tree keeps. */
  public static final Constraint NONE = new Constraint(List.of(), List.of());

  /** Mending for one tree may break another, so several are tried in turn up to so often. */
  private static final int MOST_MENDING_ROUNDS = 5;

  private final List<Tree> trees;
  private final List<String> taxa;

  private Constraint(List<Tree> trees, List<String> taxa) {
    this.trees = trees;
    this.taxa = taxa;
  }

  /** The splits of these trees. Their roots, lengths and labels play no part. */
  public static Constraint of(List<Tree> given) {
    Set<String> taxa = new LinkedHashSet<>();
    given.forEach(tree -> taxa.addAll(tree.taxa()));
    return new Constraint(
        given.stream()
            .map(Constraint::bare)
            .map(Rooting::unroot)
            .filter(tree -> tree.nodeCount() > tree.taxa().size() + 1)
            .toList(),
        List.copyOf(taxa));
  }

  /** The splits of the user's tree, if there is one. */
  public static Constraint ofAny(@Nullable Tree given) {
    return given == null ? NONE : of(List.of(given));
  }

  private static Tree bare(Tree tree) {
    int count = tree.nodeCount();
    return Tree.of(
        IntStream.range(0, count).map(tree::parent).toArray(),
        new double[count],
        IntStream.range(0, count).mapToObj(n -> tree.isLeaf(n) ? tree.label(n) : "").toList());
  }

  /** The unrooted trees, each with an inner edge. */
  public List<Tree> trees() {
    return trees;
  }

  /** All the taxa that were named, even by a tree with no inner edge. */
  public List<String> taxa() {
    return taxa;
  }

  /** Whether it has no split. */
  public boolean isEmpty() {
    return trees.isEmpty();
  }

  /** The number of its splits. */
  public int splitCount() {
    return trees.stream().mapToInt(tree -> tree.nodeCount() - tree.taxa().size() - 1).sum();
  }

  /** What it asks of these taxa alone. */
  public Constraint on(Collection<String> some) {
    if (isEmpty()) {
      return NONE;
    }
    Set<String> kept = Set.copyOf(some);
    return of(
        trees.stream()
            .filter(tree -> tree.taxa().stream().anyMatch(kept::contains))
            .map(tree -> Restriction.to(tree, kept))
            .toList());
  }

  /** A key for each taxon. Two have the same key if no split parts them or names only one. */
  public ToLongFunction<String> places() {
    Map<String, Long> places = new HashMap<>();
    long[] keys = SplitKeys.ofTaxa(trees.stream().mapToInt(Tree::nodeCount).sum());
    int first = 0;
    for (Tree tree : trees) {
      for (int node = 1; node < tree.nodeCount(); node++) {
        if (tree.isLeaf(node)) {
          places.merge(tree.label(node), keys[first + tree.parent(node)], (a, b) -> a ^ b);
        }
      }
      first += tree.nodeCount();
    }
    return taxon -> places.getOrDefault(taxon, 0L);
  }

  /** How many of its splits are not in a tree that has all its taxa. */
  public int brokenBy(Tree tree) {
    return trees.stream().mapToInt(required -> brokenBy(tree, required)).sum();
  }

  private static int brokenBy(Tree tree, Tree required) {
    return (int) edgesOfSplits(required, tree).stream().filter(List::isEmpty).count();
  }

  /** For each split, the edges that have it. Free taxa that hang from an edge make it several. */
  private static Collection<List<Integer>> edgesOfSplits(Tree required, Tree tree) {
    ToLongFunction<String> keys = SplitKeys.byName(required.taxa());
    long[] wanted = SplitKeys.ofClades(required, keys);
    Map<Long, List<Integer>> edges = new HashMap<>();
    for (int node = 1; node < wanted.length; node++) {
      if (!required.isLeaf(node)) {
        edges.put(SplitKeys.ofSplit(wanted[node], wanted[0]), new ArrayList<>(1));
      }
    }
    Set<String> named = Set.copyOf(required.taxa());
    long[] clades =
        SplitKeys.ofClades(tree, taxon -> named.contains(taxon) ? keys.applyAsLong(taxon) : 0);
    for (int node = 1; node < clades.length; node++) {
      List<Integer> same = edges.get(SplitKeys.ofSplit(clades[node], wanted[0]));
      if (same != null) {
        same.add(node);
      }
    }
    return edges.values();
  }

  /**
   * Contracts the inner edges above these nodes, but for one edge of each split that would be lost.
   * That is one with a support, if any has.
   */
  public Tree contract(Tree tree, IntPredicate unwanted) {
    BitSet spared = new BitSet();
    for (Tree required : trees) {
      for (List<Integer> edges : edgesOfSplits(required, tree)) {
        if (edges.stream().allMatch(node -> unwanted.test(node) && !spared.get(node))) {
          edges.stream()
              .reduce((one, other) -> tree.support(one).isPresent() ? one : other)
              .ifPresent(spared::set);
        }
      }
    }
    return Polytomies.contract(tree, node -> unwanted.test(node) && !spared.get(node));
  }

  /** The nodes of a tree whose edges have one of its splits. */
  public BitSet forcedEdges(Tree tree) {
    BitSet forced = new BitSet();
    trees.forEach(
        required -> edgesOfSplits(required, tree).forEach(edges -> edges.forEach(forced::set)));
    return forced;
  }

  /** As {@link Polytomies#collapse}, but no split is lost. */
  public Tree collapse(Tree tree, double cutOff) {
    return contract(tree, node -> Polytomies.isShort(tree.length(node), cutOff));
  }

  /**
   * A tree that has every split, and is {@link Mending like the guide} otherwise. Unless it is the
   * guide itself, it is unrooted and binary, and has any of this constraint's taxa that the guide
   * lacks.
   */
  public Tree mend(Tree guide) {
    Tree tree = guide;
    for (int round = 0; round < MOST_MENDING_ROUNDS; round++) {
      Tree before = tree;
      for (Tree required : trees) {
        boolean isKept =
            Set.copyOf(tree.taxa()).containsAll(required.taxa()) && brokenBy(tree, required) == 0;
        tree = isKept ? tree : Mending.of(tree, required);
      }
      if (tree.equals(before)) {
        return tree;
      }
    }
    return Mending.of(guide, PartialSplits.joined(trees).orElseThrow(Constraint::contradiction));
  }

  private static InputException contradiction() {
    return new InputException(
        "No tree was found that has all the splits of the constraint. They name different taxa, and"
            + " seem to contradict each other. Take out those that are in doubt.");
  }
}
