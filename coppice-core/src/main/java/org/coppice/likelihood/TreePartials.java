package org.coppice.likelihood;

import java.util.Arrays;
import java.util.List;
import org.coppice.likelihood.PartialCache.Entry;
import org.coppice.tree.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The partial likelihoods of a small tree, computed when they are asked for.
 *
 * <p>A node's partials cover the subtree behind it as it faces one neighbour. Asking for those
 * around some place turns all nodes to face it, at the cost of the path from the last such place.
 * The tree may change only there, and the nodes whose edges changed must then be {@link #forget
 * forgotten}. Recursion goes as deep as the tree, which is a piece of bounded size.
 *
 * <p>Only {@link #mostKept so many} sets are kept, and the others are computed again when they are
 * needed, to the same bits. So only the last {@link #VALID_ANSWERS} may be read.
 */
public final class TreePartials implements AutoCloseable {
  /** A quartet reads the partials at both ends of its four outer edges. */
  public static final int VALID_ANSWERS = 8;

  /**
   * A regraft's walk reads about so many sets. On 2,000 proteins, 80 took a third longer, and
   * keeping all took a tenth longer, since they no longer stayed in the processor's cache.
   */
  private static final int USUALLY_KEPT = 200;

  /** Short partials are kept for as long as they fit in that cache. */
  private static final double BYTES_OF_A_CORE = 2e6;

  /** Long ones get this much memory, and at least enough for a quartet and the path to it. */
  private static final double MOST_BYTES = 150e6;

  private static final int FEWEST_KEPT = 28;

  // Where on a node's edge its partials are. A key is a node and one of these.
  private static final int AT_NODE = 0;
  private static final int HALFWAY = 1;
  private static final int ACROSS = 2;
  private static final int PLACES = 3;

  private final Topology tree;
  private final List<? extends Tip> tips;
  private final PartialMath math;
  private final PartialCache cache;
  private final int[] facing;
  private final int[] tipsBehind;

  /** By key, the length that the partials were carried along. */
  private final double[] carriedLength;

  private final @Nullable Entry[] answers = new Entry[VALID_ANSWERS];
  private int oldestAnswer;

  /** Partials for this tree, which the caller goes on changing. */
  public TreePartials(Topology tree, List<? extends Tip> tips, PartialMath math) {
    this(tree, tips, math, mostKept((double) math.bytesOfPartials()));
  }

  TreePartials(Topology tree, List<? extends Tip> tips, PartialMath math, int capacity) {
    this.tree = tree;
    this.tips = tips;
    this.math = math;
    cache = new PartialCache(PLACES * tree.nodeCount(), capacity, math);
    facing = new int[tree.nodeCount()];
    tipsBehind = new int[tree.nodeCount()];
    carriedLength = new double[PLACES * tree.nodeCount()];
    Arrays.fill(facing, Topology.NONE);
    Arrays.fill(tipsBehind, 1);
  }

  /** How many sets of partials of this size are kept at most. It bears on no result. */
  public static int mostKept(double bytesEach) {
    double usual = Math.max(USUALLY_KEPT, BYTES_OF_A_CORE / bytesEach);
    return (int) Math.max(FEWEST_KEPT, Math.min(usual, MOST_BYTES / bytesEach));
  }

  /** The partials at a node of all that lies behind it. */
  public Partials at(int node, int towards) {
    turn(node, towards);
    return tree.isTip(node) && tips.get(node) instanceof Partials boundary
        ? boundary
        : answer(atNode(node));
  }

  /** The same partials, carried to the far end of the edge. */
  public Partials across(int node, int towards) {
    turn(node, towards);
    return answer(carried(node, towards, ACROSS));
  }

  /** The same partials, carried to the middle of the edge. */
  public Partials halfway(int node, int towards) {
    turn(node, towards);
    return answer(carried(node, towards, HALFWAY));
  }

  private Partials answer(Entry entry) {
    Entry expired = answers[oldestAnswer];
    answers[oldestAnswer] = cache.hold(entry);
    oldestAnswer = (oldestAnswer + 1) % VALID_ANSWERS;
    if (expired != null) {
      cache.release(expired);
    }
    return entry.partials;
  }

  private void turn(int node, int towards) {
    if (tree.isTip(node) || facing[node] == towards) {
      return;
    }
    int left = tree.left(node, towards);
    int right = tree.right(node, towards);
    turn(left, node);
    turn(right, node);
    facing[node] = towards;
    tipsBehind[node] = tipsBehind[left] + tipsBehind[right];
    for (int place = 0; place < PLACES; place++) {
      cache.drop(PLACES * node + place);
    }
  }

  private Entry atNode(int node) {
    int key = PLACES * node + AT_NODE;
    Entry entry = cache.find(key);
    if (entry != null) {
      return entry;
    }
    if (tree.isTip(node)) {
      entry = cache.add(key, 0);
      math.expand(tips.get(node), entry.partials);
      return entry;
    }
    int left = tree.left(node, facing[node]);
    int right = tree.right(node, facing[node]);
    // With the larger subtree first, no more than log2 of the tips are held at once.
    boolean leftFirst = tipsBehind[left] >= tipsBehind[right];
    Entry first = cache.hold(carried(leftFirst ? left : right, node, ACROSS));
    Entry second = cache.hold(carried(leftFirst ? right : left, node, ACROSS));
    entry = cache.add(key, 1);
    math.multiply(
        (leftFirst ? first : second).partials,
        (leftFirst ? second : first).partials,
        entry.partials);
    cache.release(first);
    cache.release(second);
    return entry;
  }

  private Entry carried(int node, int towards, int place) {
    int key = PLACES * node + place;
    double length = tree.length(node, towards) / (place == HALFWAY ? 2 : 1);
    if (carriedLength[key] != length) {
      cache.drop(key);
      carriedLength[key] = length;
    }
    Entry entry = cache.find(key);
    if (entry != null) {
      return entry;
    }
    // All else can be had from the partials across the edges, so those stand for the whole subtree.
    int cost = place == ACROSS ? tipsBehind[node] : 1;
    if (tree.isTip(node) && tips.get(node) instanceof Partials boundary) {
      entry = cache.add(key, cost);
      math.propagate(boundary, length, entry.partials);
      return entry;
    }
    Entry source = cache.hold(atNode(node));
    entry = cache.add(key, cost);
    math.propagate(source.partials, length, entry.partials);
    cache.release(source);
    return entry;
  }

  /** Drops a node's partials, after a change behind it. */
  public void forget(int node) {
    facing[node] = Topology.NONE;
  }

  /** Gives the room back for the next tree. */
  @Override
  public void close() {
    cache.close();
  }
}
