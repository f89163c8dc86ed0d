package org.coppice.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.coppice.likelihood.LengthScale;
import org.coppice.tree.SplitKeys;
import org.coppice.tree.Topology;

/**
 * How far the independent searches of a thorough one agree, which tells how hard the data are.
 *
 * @param logLikelihoods of their trees, highest first
 * @param sharedEdges of the edges with a length in one tree, the share that has one in another too,
 *     over all pairs of trees
 * @param gain how much likelier the final tree is than that of the default search
 */
public record IndependentSearches(List<Double> logLikelihoods, double sharedEdges, double gain) {

  /** The {@link #sharedEdges} of some trees. Edges of no length are arbitrary, and do not count. */
  static double sharedEdges(List<Topology> trees, LengthScale scale) {
    List<Set<Long>> earlier = new ArrayList<>();
    long shared = 0;
    long all = 0;
    for (Topology tree : trees) {
      Set<Long> own = clades(tree, scale);
      for (Set<Long> other : earlier) {
        shared += 2 * own.stream().filter(other::contains).count();
        all += (long) own.size() + other.size();
      }
      earlier.add(own);
    }
    return all == 0 ? 1 : (double) shared / all;
  }

  private static Set<Long> clades(Topology tree, LengthScale scale) {
    Topology.Walk walk = tree.walkFrom(0);
    long[] keys = SplitKeys.ofClades(tree, walk, SplitKeys.ofTaxa(tree.tipCount()));
    Set<Long> clades = new HashSet<>();
    for (int node = tree.tipCount(); node < keys.length; node++) {
      if (walk.parent(node) != 0 && !scale.isEmpty(tree.length(node, walk.parent(node)))) {
        clades.add(keys[node]);
      }
    }
    return clades;
  }

  /** All of it, in a line for people. */
  public String line() {
    return String.format(
        Locale.ROOT,
        "Thorough search: %d independent searches share %.1f%% of their edges, and end within %.1f"
            + " log-likelihood units of each other. The result is %.1f above the default search's.",
        logLikelihoods.size(),
        100 * sharedEdges,
        logLikelihoods.get(0) - logLikelihoods.get(logLikelihoods.size() - 1),
        gain);
  }
}
