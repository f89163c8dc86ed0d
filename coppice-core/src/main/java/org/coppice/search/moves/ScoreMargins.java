package org.coppice.search.moves;

import java.util.stream.IntStream;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LogGrid;
import org.coppice.tree.Topology;
import org.coppice.tuning.GenomeTuning;
import org.coppice.tuning.SearchTuning;

/**
 * The search's margins of log-likelihood in one tree. They are tuned for a gene, and widen with the
 * data.
 *
 * @param interchange how far behind an NNI topology may be, and still have all its edges fitted
 * @param finalist the same for a place of a regrafted subtree
 * @param giveUp how far below its best place a subtree scores where its walk turns back
 * @param atCut the same where a walk that met the piece's boundary is worth another round
 */
public record ScoreMargins(double interchange, double finalist, double giveUp, double atCut) {

  /** The margins for these moves. */
  public static ScoreMargins of(Topology tree, LengthScale scale, Moves moves) {
    double stretch = stretch(tree, scale);
    double inner = stretch == 1 ? 1 : innerStretch(tree, scale, stretch);
    double share = regraftShare(scale) * moves.reach();
    return new ScoreMargins(
        SearchTuning.NNI_MARGIN * inner,
        SearchTuning.SPR_MARGIN * share * stretch,
        SearchTuning.SPR_GIVE_UP * share * inner,
        SearchTuning.SPR_MARGIN * share * inner);
  }

  /** The factor on each margin. What a wrong length costs grows with the changes on an edge. */
  public static double stretch(Topology tree, LengthScale scale) {
    return Math.max(
        1, tree.meanLength() * scale.filledSites() / SearchTuning.CHANGES_ON_A_GENE_EDGE);
  }

  /**
   * The same for a move through inner edges. Deep trees have long pendant edges, which would make
   * these margins so wide that every place is tried.
   */
  private static double innerStretch(Topology tree, LengthScale scale, double stretch) {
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
  private static double regraftShare(LengthScale scale) {
    if (scale.isSparse()) {
      return GenomeTuning.SPR_MARGIN_SHARE;
    }
    double share = Math.sqrt(scale.filledSites() / SearchTuning.SITES_OF_A_GENE);
    return Math.max(SearchTuning.LEAST_MARGIN_SHARE, Math.min(1, share));
  }
}
