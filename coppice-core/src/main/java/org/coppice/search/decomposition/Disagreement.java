package org.coppice.search.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.tree.SplitKeys;
import org.coppice.tree.Topology;

/**
 * A connected part of a tree that another tree resolves in another way. Both have every edge that
 * leaves it, so either way can be taken without regard to the other such parts.
 *
 * @param nodes the tree's nodes: first those just outside the part, then its own
 * @param theirs the other tree's way, whose nodes are numbered by their places in {@code nodes}
 */
@SuppressWarnings("ArrayRecordComponent")
record Disagreement(int[] nodes, Topology theirs) {

  /**
   * All such parts, lowest first as the tree hangs from tip 0. Each part's top node stays its top.
   * So if they are changed in this order, the nodes outside each are still its neighbours.
   */
  static List<Disagreement> between(Topology tree, Topology other) {
    Clades ours = new Clades(tree);
    Clades others = new Clades(other);
    List<Disagreement> found = new ArrayList<>();
    for (int place = ours.walk.size() - 1; place > 0; place--) {
      int top = ours.walk.node(place);
      if (!tree.isTip(top) && others.has(ours.keys[top])) {
        List<Integer> own = ours.partBelow(top, node -> !others.has(ours.keys[node]));
        if (own.size() > 1) {
          found.add(at(own, ours, others));
        }
      }
    }
    return found;
  }

  private static Disagreement at(List<Integer> own, Clades ours, Clades others) {
    int otherTop = others.nodeOf(ours.keys[own.get(0)]);
    List<Integer> inner = others.partBelow(otherTop, node -> !ours.has(others.keys[node]));
    Topology theirs = new Topology(own.size() + 2);
    int[] nodes = new int[theirs.nodeCount()];
    nodes[0] = ours.walk.parent(own.get(0));
    theirs.connect(0, theirs.tipCount(), others.lengthAbove(otherTop));
    int nextTip = 1;
    int nextInner = theirs.tipCount() + 1;
    for (int place = 0; place < inner.size(); place++) {
      nodes[theirs.tipCount() + place] = own.get(place);
      for (int child : others.children(inner.get(place))) {
        int number = ours.has(others.keys[child]) ? nextTip++ : nextInner++;
        if (theirs.isTip(number)) {
          nodes[number] = ours.nodeOf(others.keys[child]);
        }
        theirs.connect(theirs.tipCount() + place, number, others.lengthAbove(child));
      }
    }
    return new Disagreement(nodes, theirs);
  }

  /** The part's own nodes. */
  IntStream innerNodes() {
    return Arrays.stream(nodes, theirs.tipCount(), nodes.length);
  }

  /** The way that a tree has it now, numbered like {@link #theirs}. */
  Topology in(Topology tree) {
    Map<Integer, Integer> placeOf = new HashMap<>();
    Arrays.stream(nodes).forEach(node -> placeOf.put(node, placeOf.size()));
    Topology ours = new Topology(theirs.tipCount());
    for (int place = ours.tipCount(); place < nodes.length; place++) {
      for (int slot = 0; slot < 3; slot++) {
        int neighbour = tree.neighbour(nodes[place], slot);
        int other = placeOf.getOrDefault(neighbour, Topology.NONE);
        if (other < place) {
          ours.connect(place, other, tree.length(nodes[place], neighbour));
        }
      }
    }
    return ours;
  }

  /** Puts one way, with its lengths, in the place of the way that the tree has. */
  void replaceIn(Topology tree, Topology way) {
    innerNodes()
        .forEach(
            node -> {
              for (int slot = 0; slot < 3; slot++) {
                if (tree.neighbour(node, slot) != Topology.NONE) {
                  tree.disconnect(node, tree.neighbour(node, slot));
                }
              }
            });
    Topology.Walk walk = way.walkFrom(0);
    for (int place = 1; place < walk.size(); place++) {
      int node = walk.node(place);
      tree.connect(nodes[node], nodes[walk.parent(node)], way.length(node, walk.parent(node)));
    }
  }

  void write(Encoder out) {
    out.writeInts(nodes);
    theirs.write(out);
  }

  static Disagreement read(Decoder in) {
    return new Disagreement(in.readInts(), Topology.read(in));
  }

  /** A tree as it hangs from tip 0, with its clades' keys. */
  private static final class Clades {
    final Topology tree;
    final Topology.Walk walk;
    final long[] keys;
    private final Map<Long, Integer> byKey = new HashMap<>();

    Clades(Topology tree) {
      this.tree = tree;
      walk = tree.walkFrom(0);
      keys = SplitKeys.ofClades(tree, walk, SplitKeys.ofTaxa(tree.tipCount()));
      IntStream.range(1, keys.length).forEach(node -> byKey.put(keys[node], node));
    }

    boolean has(long key) {
      return byKey.containsKey(key);
    }

    int nodeOf(long key) {
      return byKey.getOrDefault(key, Topology.NONE);
    }

    int[] children(int node) {
      return new int[] {tree.left(node, walk.parent(node)), tree.right(node, walk.parent(node))};
    }

    double lengthAbove(int node) {
      return tree.length(node, walk.parent(node));
    }

    /** A node and, breadth first, those below it that are reached through such nodes alone. */
    List<Integer> partBelow(int top, IntPredicate belongs) {
      List<Integer> part = new ArrayList<>(List.of(top));
      for (int place = 0; place < part.size(); place++) {
        Arrays.stream(children(part.get(place))).filter(belongs).forEach(part::add);
      }
      return part;
    }
  }
}
