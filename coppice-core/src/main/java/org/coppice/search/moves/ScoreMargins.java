package org.coppice.search.moves;

import java.util.stream.IntStream;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LogGrid;
import org.coppice.tree.Topology;
import org.coppice.tuning.GenomeTuning;
import org.coppice.tuning.SearchTuning;

/** The search's margins of log-likelihood are stated for a gene, and widen with the data. */
public final class ScoreMargins {

  private ScoreMargins() {}

  /** The factor on each margin. What a wrong length costs grows with the changes on an edge. */
  public static double stretch(Topology tree, LengthScale scale) {
    return Math.max(
        1, tree.meanLength() * scale.filledSites() / SearchTuning.CHANGES_ON_A_GENE_EDGE);
  }

  /**
   * The same for a move through inner edges. Deep trees have long pendant edges, which would make
   * these margins so wide that every place is tried.
   */
  static double ofInnerEdges(Topology tree, LengthScale scale) {
    double stretch = stretch(tree, scale);
    if (stretch == 1) {
      return stretch;
    }
    double changes = medianInnerLength(tree) * scale.filledSites();
    return LogGrid.clamp(changes / SearchTuning.CHANGES_ON_A_GENE_EDGE, 1, stretch);
  }

  private static double medianInnerLength(Topology tree) {
    Topology.Walk walk = tree.walkFrom(tree.connectedTips()[0]);
    double[] lengths =
        IntStream.range(2, walk.size())
            .map(walk::node)
            .filter(node -> !tree.isTip(node))
            .mapToDouble(node -> tree.length(node, walk.parent(node)))
            .sorted()
            .toArray();
    return lengths.length == 0 ? tree.meanLength() : lengths[lengths.length / 2];
  }

  /** The factor on a regraft's margins. Few sites cannot make a deep valley between two places. */
  static double ofRegraft(Topology tree, LengthScale scale) {
    if (scale.isSparse()) {
      return GenomeTuning.SPR_MARGIN_SHARE;
    }
    double share = Math.sqrt(scale.filledSites() / SearchTuning.SITES_OF_A_GENE);
    return stretch(tree, scale) * Math.max(SearchTuning.LEAST_MARGIN_SHARE, Math.min(1, share));
  }
}
