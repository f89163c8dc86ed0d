package org.coppice.support.scan;

import static org.coppice.search.moves.Quartet.MIDDLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.TreePartials;
import org.coppice.search.moves.Quartet;
import org.coppice.search.moves.ScoreMargins;
import org.coppice.support.scan.LocalLikelihoods.NniTopology;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.tree.Topology;
import org.coppice.tuning.SupportTuning;

/**
 * Tests an edge against having no edge at all, and against its two NNI neighbours. Comparing these
 * three is the idea of the approximate likelihood-ratio and Bayes tests (Anisimova and Gascuel
 * 2006; Anisimova and others 2011).
 *
 * <p>The star is fitted first. Where it is far behind, and the other topologies do not gain on it,
 * they are left out.
 */
final class QuartetTests implements AutoCloseable {

  private final Topology tree;
  private final Quartet quartet;
  private final PartialMath math;
  private final double oneChange;
  private final double decisive;
  private final SiteBlocks blocks;
  private final int[][] patterns;

  /** For each topology, the patterns' parts of its last score. */
  private final float[][] parts;

  private int tested;

  /** Whether the edge in hand is looked at block by block. */
  private boolean inBlocks;

  QuartetTests(Topology tree, TreePartials partials, PartialMath math, SiteBlocks blocks) {
    this.blocks = blocks;
    patterns = blocks.count() == 0 ? new int[0][] : math.scoredPatterns();
    parts = new float[3][Arrays.stream(patterns).mapToInt(some -> some.length).sum()];
    this.tree = tree;
    this.math = math;
    quartet = new Quartet(tree, partials, math);
    oneChange = math.scale().oneChange();
    decisive = SupportTuning.DECISIVE_RATIO * ScoreMargins.stretch(tree, math.scale());
  }

  QuartetTest around(int a, int b) {
    inBlocks = patterns.length > 0 && tested % blocks.edgeSpacing == 0;
    tested++;
    quartet.gather(a, b);
    double present = fitMiddle(0, tree.length(a, b));
    double length = quartet.lengths[0][MIDDLE];
    double star = fitStar(present);
    if (present - star > decisive && !hasRival(star, present)) {
      float width = (float) Math.sqrt(2 * Math.PI * length * oneChange);
      NniTopology alone = new NniTopology((float) (present - star), width, (float) length, 0);
      return new QuartetTest(a, b, List.of(alone), divided());
    }
    double[] outer = quartet.lengths[1].clone();
    double settled = settled(present - star);
    NniTopology first = weigh(1, oneChange, star, settled);
    quartet.setOuterEdges(2, outer);
    NniTopology second = weigh(2, oneChange, star, settled);
    quartet.restoreOuterEdges();
    NniTopology own = weigh(0, length, star, settled);
    return new QuartetTest(a, b, List.of(own, first, second), divided());
  }

  private double fitMiddle(int topology, double guess) {
    splitNextScore(topology);
    return quartet.fitMiddle(topology, guess);
  }

  private void splitNextScore(int topology) {
    if (inBlocks) {
      math.splitNextScore(parts[topology]);
    }
  }

  /**
   * The choice ignores the blocks' order, so that it does not favour theirs over a shuffled one.
   */
  private List<BlockLeads> divided() {
    List<BlockLeads> divided = new ArrayList<>();
    for (int rival = 1; inBlocks && rival < parts.length; rival++) {
      BlockLeads leads = new BlockLeads(blocks.differences(patterns, parts[0], parts[rival]));
      if (leads.dissentInAnyOrder() > SupportTuning.LEAST_DISSENT) {
        divided.add(leads);
      }
    }
    return List.copyOf(divided);
  }

  private NniTopology weigh(int topology, double guess, double star, double settled) {
    double score = settle(topology, fitMiddle(topology, guess), star, settled);
    double peakLength = quartet.lengths[topology][MIDDLE];
    double offset = score - math.rescore(peakLength);
    return LengthCurve.integrate(
        length -> math.rescore(length) + offset, peakLength, score, star, oneChange);
  }

  /**
   * Whether many sites speak for another topology, as in a mix of two trees. Under a wrong model
   * most rivals gain a little. That is passed over if twice the gain, which allows for the outer
   * edges, would leave the edge decisive.
   */
  private boolean hasRival(double star, double present) {
    double harmless = Math.min(SupportTuning.RARE_LEAD, (present - star - decisive) / 2);
    for (int rival = 1; rival < parts.length; rival++) {
      splitNextScore(rival);
      if (quartet.score(rival, oneChange) > star + SupportTuning.SETTLED_RATIO
          && fitMiddle(rival, oneChange) > star + harmless) {
        return true;
      }
    }
    return false;
  }

  /** The star is any topology with no middle edge. Its lengths are kept as those of topology 1. */
  private double fitStar(double present) {
    quartet.lengths[1][MIDDLE] = 0;
    double star = quartet.score(1, 0);
    for (int pass = 0;
        pass < SupportTuning.QUARTET_PASSES && present - star > SupportTuning.SETTLED_RATIO;
        pass++) {
      quartet.fitOuterEdges(1);
      double before = star;
      star = quartet.score(1, 0);
      double gain = star - before;
      if (gain < settled(present - star) || present - star > decisive + gain / 2) {
        break;
      }
    }
    return star;
  }

  /** Lets the outer edges make room for a middle edge that has gained on the star. */
  private double settle(int topology, double first, double star, double settled) {
    double score = first;
    double gain = topology == 0 ? star - first : first - star;
    for (int pass = 0; pass < SupportTuning.QUARTET_PASSES && gain > settled; pass++) {
      quartet.fitOuterEdges(topology);
      double before = score;
      score = fitMiddle(topology, quartet.lengths[topology][MIDDLE]);
      gain = score - before;
    }
    return score;
  }

  /** A gain that is too small to matter beside this difference. */
  private static double settled(double difference) {
    return Math.max(
        SupportTuning.SETTLED_RATIO, (difference - SupportTuning.DECISIVE_RATIO / 2) / 8);
  }

  @Override
  public void close() {
    quartet.close();
  }
}
