package org.coppice.bootstrap;

/**
 * The least and the greatest of a list's running sums, while its entries change. It is a segment
 * tree, so a change takes logarithmic time.
 */
final class PrefixExtremes {
  private final int firstLeaf;
  private final int[] sum;
  private final int[] least;
  private final int[] greatest;

  /** A list of at least so many zeros. */
  PrefixExtremes(int size) {
    firstLeaf = Integer.highestOneBit(2 * size - 1);
    sum = new int[2 * firstLeaf];
    least = new int[sum.length];
    greatest = new int[sum.length];
  }

  /** Adds to the running sums from one place up to another, but without it. */
  void addToSums(int from, int to, int amount) {
    int first = firstLeaf + from;
    int second = firstLeaf + to;
    addToEntry(first, amount);
    addToEntry(second, -amount);
    while (first > 1) {
      first /= 2;
      second /= 2;
      combine(first);
      if (second != first) {
        combine(second);
      }
    }
  }

  private void addToEntry(int leaf, int amount) {
    sum[leaf] += amount;
    least[leaf] = sum[leaf];
    greatest[leaf] = sum[leaf];
  }

  private void combine(int node) {
    int left = 2 * node;
    sum[node] = sum[left] + sum[left + 1];
    least[node] = Math.min(least[left], sum[left] + least[left + 1]);
    greatest[node] = Math.max(greatest[left], sum[left] + greatest[left + 1]);
  }

  int least() {
    return least[1];
  }

  int greatest() {
    return greatest[1];
  }
}
