package org.coppice.search.moves;

import java.util.BitSet;
import org.coppice.job.Portable;
import org.coppice.job.Readers;
import org.coppice.tree.Topology;

/** Which changes a search may make. It names nodes as one tree numbers them. */
public interface MoveFilter extends Portable {

  /** The filter that forbids nothing. */
  static MoveFilter any() {
    return new AnyMove();
  }

  /**
   * Whether a subtree that has come from its attachment as far as one inner node may go on past the
   * next, which ends the split of the edge between those two.
   */
  boolean mayCross(int subtree, int attachment, int near, int far);

  /** Whether the edge between two neighbours may have a length. */
  boolean mayLengthen(int a, int b);

  /** Whether a subtree may leave the node that holds it. */
  default boolean mayMove(Topology tree, int subtree, int attachment) {
    return true;
  }

  /** Whether the four subtrees around the edge between two inner nodes may be paired anew. */
  boolean mayInterchange(Topology tree, int a, int b);

  /** The inner nodes of the whole tree at which a search starts to look. */
  default BitSet worthVisiting(Topology tree) {
    BitSet nodes = new BitSet();
    nodes.set(tree.tipCount(), tree.nodeCount());
    return nodes;
  }

  /** The most that is worth trying of these moves. */
  default Moves limit(Moves wanted) {
    return wanted;
  }

  /** This filter for the tree as it is now. Ask again whenever the topology has changed. */
  default MoveFilter on(Topology tree) {
    return this;
  }

  /** This filter for a piece of the tree, whose nodes are these of the whole tree. */
  MoveFilter within(Topology piece, int[] nodes);

  /** Adds the readers of the filters, which travel with the pieces. */
  static void register(Readers readers) {
    readers.add(AnyMove.class, in -> new AnyMove());
    readers.add(OldSplits.class, in -> new OldSplits(in.readBits()));
    readers.add(KeptSplits.class, KeptSplits::read);
    readers.add(FixedTopology.class, in -> new FixedTopology(in.readInts()));
  }
}
