package org.coppice.search.moves;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.coppice.job.Encoder;
import org.coppice.tree.Topology;

/**
 * The filter that keeps the tree of the old taxa while new ones find their places. Only a subtree
 * of new taxa alone may move, and it may go anywhere.
 *
 * @param newTips the new taxa. A tip that stands for more of the tree is never among them.
 */
public record OldSplits(BitSet newTips) implements MoveFilter {
  @Override
  public boolean mayCross(int subtree, int attachment, int near, int far) {
    return true;
  }

  @Override
  public boolean mayLengthen(int a, int b) {
    return true;
  }

  @Override
  public boolean mayMove(Topology tree, int subtree, int attachment) {
    return tree.isTip(subtree)
        ? newTips.get(subtree)
        : mayMove(tree, tree.left(subtree, attachment), subtree)
            && mayMove(tree, tree.right(subtree, attachment), subtree);
  }

  /** With at most three old subtrees around an edge, every pairing shows the same old tree. */
  @Override
  public boolean mayInterchange(Topology tree, int a, int b) {
    return holdsNewSubtree(tree, a, b) || holdsNewSubtree(tree, b, a);
  }

  private boolean holdsNewSubtree(Topology tree, int node, int from) {
    return mayMove(tree, tree.left(node, from), node)
        || mayMove(tree, tree.right(node, from), node);
  }

  /** The nodes from which a subtree of new taxa hangs. */
  @Override
  public BitSet worthVisiting(Topology tree) {
    Topology.Walk walk = tree.walkFrom(newTips.nextClearBit(0));
    BitSet hasOld = new BitSet();
    BitSet nodes = new BitSet();
    for (int place = walk.size() - 1; place > 0; place--) {
      int node = walk.node(place);
      boolean isOld = tree.isTip(node) ? !newTips.get(node) : hasOld.get(node);
      (isOld ? hasOld : nodes).set(walk.parent(node));
    }
    return nodes;
  }

  @Override
  public MoveFilter within(Topology piece, int[] nodes) {
    BitSet own = new BitSet();
    IntStream.range(0, nodes.length).filter(i -> newTips.get(nodes[i])).forEach(own::set);
    return new OldSplits(own);
  }

  @Override
  public void write(Encoder out) {
    out.writeBits(newTips);
  }
}
