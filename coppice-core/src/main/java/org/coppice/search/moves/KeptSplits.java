package org.coppice.search.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.coppice.data.Tree;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.tree.Constraint;
import org.coppice.tree.SplitKeys;
import org.coppice.tree.Topology;

/**
 * The filter that forbids exactly those moves that would break a {@link Constraint}, in a tree that
 * keeps it and has all its taxa.
 *
 * <p>A subtree is known by the {@link SplitKeys key} of the constrained taxa in it, so one of free
 * taxa alone has the key 0. A split then lies along a path of edges, from which free subtrees hang.
 * It is lost only when constrained taxa pass the node at which that path ends.
 */
public final class KeptSplits implements MoveFilter {
  /**
   * What one tree of the constraint asks.
   *
   * @param tipKeys of the constrained taxa that each tip stands for
   * @param splits the keys of the splits to keep, ascending
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Rule(long[] tipKeys, long[] splits) {}

  private final List<Rule> rules;
  private final Topology tree;
  private final Topology.Walk walk;

  /** By rule and node. The walk starts at tip 0, whose clade is the whole tree. */
  private final long[][] clades;

  private KeptSplits(List<Rule> rules, Topology tree) {
    this.rules = rules;
    this.tree = tree;
    walk = tree.walkFrom(0);
    clades = new long[rules.size()][];
    Arrays.setAll(clades, rule -> SplitKeys.ofClades(tree, walk, rules.get(rule).tipKeys));
  }

  /** The filter for a tree whose tips are these taxa. */
  public static KeptSplits of(Constraint constraint, List<String> taxa, Topology tree) {
    ToLongFunction<String> keys = SplitKeys.byName(taxa);
    List<Rule> rules = new ArrayList<>();
    for (Tree required : constraint.trees()) {
      Set<String> named = Set.copyOf(required.taxa());
      long[] clades = SplitKeys.ofClades(required, keys);
      rules.add(
          new Rule(
              taxa.stream()
                  .mapToLong(taxon -> named.contains(taxon) ? keys.applyAsLong(taxon) : 0)
                  .toArray(),
              IntStream.range(1, clades.length)
                  .filter(node -> !required.isLeaf(node))
                  .mapToLong(node -> SplitKeys.ofSplit(clades[node], clades[0]))
                  .sorted()
                  .toArray()));
    }
    return new KeptSplits(rules, tree);
  }

  /** The key of all that lies at a node and behind it, as seen from a neighbour. */
  private long side(int rule, int node, int from) {
    return walk.parent(node) == from ? clades[rule][node] : clades[rule][0] ^ clades[rule][from];
  }

  private long split(int rule, int a, int b) {
    return SplitKeys.ofSplit(side(rule, a, b), clades[rule][0]);
  }

  private boolean isKept(int rule, long split) {
    return Arrays.binarySearch(rules.get(rule).splits, split) >= 0;
  }

  /** Whether constrained taxa lie both ways beyond an inner node. */
  private boolean forks(int rule, int node, int from) {
    return side(rule, tree.left(node, from), node) != 0
        && side(rule, tree.right(node, from), node) != 0;
  }

  @Override
  public boolean mayCross(int subtree, int attachment, int near, int far) {
    for (int rule = 0; rule < clades.length; rule++) {
      long crossed = split(rule, near, far);
      // A subtree takes the split of its own edge along.
      boolean changesIt =
          side(rule, subtree, attachment) != 0 && crossed != split(rule, subtree, attachment);
      if (changesIt && forks(rule, far, near) && isKept(rule, crossed)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean mayInterchange(Topology current, int a, int b) {
    for (int rule = 0; rule < clades.length; rule++) {
      if (forks(rule, a, b) && forks(rule, b, a) && isKept(rule, split(rule, a, b))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean mayLengthen(int a, int b) {
    return true;
  }

  @Override
  public MoveFilter on(Topology current) {
    return new KeptSplits(rules, current);
  }

  /** No move within a piece changes the split of an edge that is not one of its inner ones. */
  @Override
  public MoveFilter within(Topology piece, int[] nodes) {
    Topology.Walk down = piece.walkFrom(0);
    List<Rule> own = new ArrayList<>();
    for (int index = 0; index < clades.length; index++) {
      int rule = index;
      long[] splits =
          IntStream.range(piece.tipCount(), piece.nodeCount())
              .filter(node -> !piece.isTip(down.parent(node)))
              .mapToLong(node -> split(rule, nodes[node], nodes[down.parent(node)]))
              .filter(split -> isKept(rule, split))
              .sorted()
              .toArray();
      if (splits.length > 0) {
        long[] tipKeys = new long[piece.tipCount()];
        Arrays.setAll(tipKeys, tip -> side(rule, nodes[tip], nodes[piece.neighbour(tip, 0)]));
        own.add(new Rule(tipKeys, splits));
      }
    }
    return own.isEmpty() ? MoveFilter.any() : new KeptSplits(own, piece);
  }

  @Override
  public void write(Encoder out) {
    out.writeList(
        rules,
        (Rule rule, Encoder to) -> {
          to.writeLongs(rule.tipKeys);
          to.writeLongs(rule.splits);
        });
    tree.write(out);
  }

  static KeptSplits read(Decoder in) {
    return new KeptSplits(
        in.readList(from -> new Rule(from.readLongs(), from.readLongs())), Topology.read(in));
  }
}
