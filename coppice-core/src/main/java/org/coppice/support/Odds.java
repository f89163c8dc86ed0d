package org.coppice.support;

/** Combines the reasons to doubt an edge. */
public final class Odds {
  private Odds() {}

  /**
   * The probability of an edge, from the odds against it.
   *
   * <p>Give the tree as it stands a weight of 1. The NNI neighbours and the star together weigh
   * {@code local}, and the trees in which rogue subtree i has crossed the edge weigh o(i). If these
   * are different trees, the edge's probability is 1 / (1 + local + the sum of the o(i)), which is
   * right while all odds are small.
   *
   * <p>Where the odds are large, the data leave one patch of the tree open, and the subtrees in it
   * mostly reach the same rival trees by different moves. The sum then counts those many times, and
   * the largest odds alone are about right. So the other subtrees' odds count with the weight 1 /
   * (1 + (local + largest) / 4), which goes from the one limit to the other. That form, and its 4,
   * interpolate; they are not derived, and the labels' calibration is their test. With less weight
   * the weakest edges of look-alikes of rbcL were overrated, and with the plain sum those of codon
   * simulations were underrated.
   *
   * @param largest the largest of the rogue subtrees' odds
   * @param sum all of their odds together
   */
  public static double probability(double local, double largest, double sum) {
    return 1 / (1 + local + largest + (sum - largest) / (1 + (local + largest) / 4));
  }
}
