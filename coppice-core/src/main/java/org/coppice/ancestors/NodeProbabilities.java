package org.coppice.ancestors;

import java.util.Arrays;

/** The probabilities of the states at one site, in each inner node of a tree. Immutable. */
public final class NodeProbabilities {
  private final int[] codes;
  private final int usual;
  private final int[] nodes;
  private final float[] values;

  /**
   * @param codes the alignment's code for each state
   * @param usual the state that all other nodes have for certain
   * @param nodes in ascending order
   * @param values by place among those nodes, and by state
   */
  NodeProbabilities(int[] codes, int usual, int[] nodes, float[] values) {
    this.codes = codes;
    this.usual = usual;
    this.nodes = nodes;
    this.values = values;
  }

  /** The nodes that may have another state than the site's usual one. Do not change the array. */
  public int[] doubtfulNodes() {
    return nodes;
  }

  /** The code of a node's likeliest state. In a tie that is the usual one, or else the first. */
  public int likeliest(int node) {
    int place = Arrays.binarySearch(nodes, node);
    int best = usual;
    for (int state = 0; state < codes.length && place >= 0; state++) {
      int first = place * codes.length;
      best = values[first + state] > values[first + best] ? state : best;
    }
    return codes[best];
  }

  /** Writes a node's probability of each of the alignment's states. */
  public void copy(int node, double[] byCode) {
    Arrays.fill(byCode, 0);
    byCode[codes[usual]] = 1;
    int place = Arrays.binarySearch(nodes, node);
    for (int state = 0; state < codes.length && place >= 0; state++) {
      byCode[codes[state]] = values[place * codes.length + state];
    }
  }
}
