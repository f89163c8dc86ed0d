package org.coppice.search.moves;

import static org.coppice.search.moves.Quartet.MIDDLE;

import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.TreePartials;
import org.coppice.tree.Topology;

/**
 * Nearest-neighbour interchange: the best of the three ways to pair the four subtrees around an
 * edge.
 *
 * <p>Each topology is scored with its middle edge fitted. Only a close race pays for fitting all
 * five edges, as PhyML 3 does for every NNI (Guindon and others 2010).
 */
public final class Interchange implements AutoCloseable {

  private final Topology tree;
  private final TreePartials partials;
  private final PartialMath math;
  private final Quartet quartet;
  private final double[][] lengths;
  private final double[] scores = new double[3];
  private final double margin;

  public Interchange(Topology tree, TreePartials partials, PartialMath math, ScoreMargins margins) {
    this.tree = tree;
    this.partials = partials;
    this.math = math;
    quartet = new Quartet(tree, partials, math);
    lengths = quartet.lengths;
    margin = margins.interchange();
  }

  /** Fits the edge between two inner nodes, and returns whether its subtrees were paired anew. */
  public boolean improve(int a, int b) {
    quartet.gather(a, b);
    for (int topology = 0; topology < 3; topology++) {
      double guess = topology == 0 ? tree.length(a, b) : lengths[0][MIDDLE];
      scores[topology] = quartet.fitMiddle(topology, guess);
    }
    int best = winner();
    int[] order = Quartet.TOPOLOGIES[best];
    int[] subtree = quartet.subtree;
    if (best != 0) {
      for (int i = 0; i < 4; i++) {
        tree.disconnect(subtree[i], i < 2 ? a : b);
        partials.forget(subtree[i]);
      }
      for (int i = 0; i < 4; i++) {
        tree.connect(subtree[order[i]], i < 2 ? a : b, 0);
      }
    }
    for (int i = 0; i < 4; i++) {
      tree.setLength(subtree[order[i]], i < 2 ? a : b, lengths[best][order[i]]);
    }
    tree.setLength(a, b, lengths[best][MIDDLE]);
    partials.forget(a);
    partials.forget(b);
    return best != 0;
  }

  private int winner() {
    double leading = Math.max(scores[0], Math.max(scores[1], scores[2]));

    int rival = 0;
    for (int topology = 1; topology < 3; topology++) {
      // With no length of its own, a topology is the star that the present one includes.
      if (scores[topology] > leading - margin && !math.scale().isEmpty(lengths[topology][MIDDLE])) {
        scores[topology] = fitAll(topology);
        rival = rival == 0 || scores[topology] > scores[rival] ? topology : rival;
      }
    }
    double noise = math.scale().noise();
    if (rival == 0 || scores[rival] <= scores[0] + noise) {
      return 0;
    }
    return scores[rival] > fitAll(0) + noise ? rival : 0;
  }

  private double fitAll(int topology) {
    quartet.restoreOuterEdges();
    quartet.fitOuterEdges(topology);
    return quartet.fitMiddle(topology, lengths[topology][MIDDLE]);
  }

  @Override
  public void close() {
    quartet.close();
  }
}
