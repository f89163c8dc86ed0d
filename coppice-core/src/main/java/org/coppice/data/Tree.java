package org.coppice.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * A tree with any number of children a node. Immutable.
 *
 * <p>Nodes are numbered in preorder: the root is 0, a parent comes before its children, and the
 * clade of a node is the range from the node up to {@link #cladeEnd}. So a loop up or down the
 * numbers visits the tree without recursion. An unrooted tree hangs from a node of three or more
 * children.
 */
public final class Tree {
  /** Stands for no node. */
  public static final int NONE = -1;

  private final int[] parent;
  private final int[] cladeEnd;
  private final double[] length;
  private final String[] label;
  private final List<String> taxa;

  /** By node, and NaN where an edge has none; or empty where no edge has. */
  private final double[] support;

  private Tree(Tree shape, String[] label, double[] support) {
    this.parent = shape.parent;
    this.cladeEnd = shape.cladeEnd;
    this.length = shape.length;
    this.taxa = shape.taxa;
    this.label = label;
    this.support = support;
  }

  private Tree(int[] parent, int[] cladeEnd, double[] length, String[] label) {
    this.support = new double[0];
    this.parent = parent;
    this.cladeEnd = cladeEnd;
    this.length = length;
    this.label = label;
    List<String> leafLabels = new ArrayList<>();
    for (int node = 0; node < parent.length; node++) {
      if (cladeEnd[node] == node + 1) {
        leafLabels.add(label[node]);
      }
    }
    this.taxa = Names.checkedCopy(leafLabels);
  }

  /**
   * A tree from nodes numbered in any way. They are renumbered, and siblings keep their order.
   *
   * @param parent each node's parent, and {@link #NONE} for the one root
   * @param length the length of the edge above each node, or NaN where there is none
   * @param labels the labels of the first nodes; the rest get none. Every leaf needs its own.
   */
  public static Tree of(int[] parent, double[] length, List<String> labels) {
    int count = parent.length;
    if (count == 0 || length.length != count || labels.size() > count) {
      throw new InputException("A tree needs one parent and one length for each of its nodes.");
    }
    int[] order = preorder(parent);
    int[] number = new int[count];
    int[] newParent = new int[count];
    int[] cladeEnd = new int[count];
    double[] newLength = new double[count];
    String[] newLabel = new String[count];
    for (int node = 0; node < count; node++) {
      int old = order[node];
      number[old] = node;
      newParent[node] = node == 0 ? NONE : number[parent[old]];
      cladeEnd[node] = node + 1;
      newLength[node] = length[old];
      newLabel[node] = old < labels.size() ? labels.get(old) : "";
    }
    for (int node = count - 1; node > 0; node--) {
      cladeEnd[newParent[node]] = Math.max(cladeEnd[newParent[node]], cladeEnd[node]);
    }
    return new Tree(newParent, cladeEnd, newLength, newLabel);
  }

  private static int[] preorder(int[] parent) {
    int count = parent.length;
    int[] lastChild = new int[count];
    int[] previousSibling = new int[count];
    Arrays.fill(lastChild, NONE);
    int root = NONE;
    for (int node = 0; node < count; node++) {
      if (parent[node] == NONE) {
        root = node;
      } else if (parent[node] >= 0 && parent[node] < count) {
        previousSibling[node] = lastChild[parent[node]];
        lastChild[parent[node]] = node;
      }
    }
    int[] order = new int[count];
    int[] stack = new int[count];
    stack[0] = root;
    int visited = 0;
    for (int top = root == NONE ? 0 : 1; top > 0; ) {
      int node = stack[--top];
      order[visited++] = node;
      for (int child = lastChild[node]; child != NONE; child = previousSibling[child]) {
        stack[top++] = child;
      }
    }
    if (visited < count) {
      throw new InputException("The parents do not form one tree with one root.");
    }
    return order;
  }

  /** The number of nodes, leaves included. */
  public int nodeCount() {
    return parent.length;
  }

  /** The labels of the leaves, in node order. */
  public List<String> taxa() {
    return taxa;
  }

  /** The node above, or {@link #NONE} for the root. */
  public int parent(int node) {
    return parent[node];
  }

  /** Whether a node has no child. */
  public boolean isLeaf(int node) {
    return cladeEnd[node] == node + 1;
  }

  /** One more than the last node below this one. */
  public int cladeEnd(int node) {
    return cladeEnd[node];
  }

  /** A node's first child, or {@link #NONE} for a leaf. */
  public int firstChild(int node) {
    return isLeaf(node) ? NONE : node + 1;
  }

  /** The next child of the same parent, or {@link #NONE}. */
  public int nextSibling(int node) {
    return node > 0 && cladeEnd[node] < cladeEnd[parent[node]] ? cladeEnd[node] : NONE;
  }

  /** The length of the edge above a node, or NaN where none is known. */
  public double length(int node) {
    return length[node];
  }

  /**
   * A leaf's taxon name; for an inner node the label of the edge above it, or the empty string. An
   * edge that was {@link #withSupports given a support} has that as its label, to three decimals.
   * It follows any {@link #withNodeNames name} of the node, after a slash.
   */
  public String label(int node) {
    if (!hasSupport(node)) {
      return label[node];
    }
    String number = BigDecimal.valueOf(Math.round(1000 * support[node]), 3).toPlainString();
    return label[node].isEmpty() ? number : label[node] + "/" + number;
  }

  private boolean hasSupport(int node) {
    return support.length > 0 && !Double.isNaN(support[node]);
  }

  /**
   * The support of the inner edge above a node, unrounded. In a tree that was read from a file, it
   * is the label if that is a plain number, on whatever scale the file has.
   */
  public OptionalDouble support(int node) {
    if (hasSupport(node)) {
      return OptionalDouble.of(support[node]);
    }
    boolean isNumber =
        node > 0
            && !isLeaf(node)
            && !label[node].isEmpty()
            && label[node].matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
    return isNumber ? OptionalDouble.of(Double.parseDouble(label[node])) : OptionalDouble.empty();
  }

  /**
   * This tree with supports on its inner edges, in place of their labels. The function is asked for
   * each inner node but the root. Where it gives none, the edge keeps what it has.
   */
  public Tree withSupports(IntFunction<OptionalDouble> supports) {
    double[] values = new double[nodeCount()];
    String[] labels = label.clone();
    for (int node = 0; node < values.length; node++) {
      OptionalDouble given =
          node == 0 || isLeaf(node) ? OptionalDouble.empty() : supports.apply(node);
      values[node] = given.orElse(hasSupport(node) ? support[node] : Double.NaN);
      labels[node] = given.isPresent() ? "" : label[node];
    }
    return new Tree(this, labels, values);
  }

  /**
   * This tree with names on its inner nodes, the root included. They take the place of the labels,
   * but supports that {@link #withSupports} gave stay beside them.
   */
  public Tree withNodeNames(IntFunction<String> names) {
    String[] labels = new String[nodeCount()];
    Arrays.setAll(labels, node -> isLeaf(node) ? label[node] : names.apply(node));
    return new Tree(this, labels, support);
  }

  /** Whether {@link #withSupports} made this tree, so that its labels may stand for numbers. */
  public boolean hasSupports() {
    return support.length > 0;
  }
}
