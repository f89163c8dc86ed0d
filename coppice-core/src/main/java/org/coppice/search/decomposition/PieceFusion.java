package org.coppice.search.decomposition;

import java.util.ArrayList;
import java.util.List;
import org.coppice.job.Codec;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Task;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.Partials;
import org.coppice.likelihood.Tip;
import org.coppice.likelihood.TreePartials;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/**
 * Takes the likelier way at each place where another tree disagrees with a piece. Each costs by its
 * own size, since the rest of the tree is summed up in the partials around it.
 *
 * @param disagreements in the piece's numbers, and in the order in which they were found
 */
record PieceFusion(PieceLikelihood likelihood, List<Disagreement> disagreements)
    implements Task<Topology> {
  static final Codec<Topology> CODEC = new Codec<>(Topology::write, Topology::read);

  @Override
  public Topology run(Job job) {
    Topology tree = likelihood.tree().copy();
    try (PartialMath math = likelihood.newMath(job);
        TreePartials partials = new TreePartials(tree, likelihood.tips(), math)) {
      for (Disagreement part : disagreements) {
        job.checkCancelled();
        Topology ours = part.in(tree);
        Topology theirs = part.theirs().copy();
        List<Tip> around = new ArrayList<>();
        for (int tip = 0; tip < ours.tipCount(); tip++) {
          int node = part.nodes()[tip];
          around.add(
              tree.isTip(node)
                  ? likelihood.tips().get(node)
                  : math.copyOf(partials.at(node, part.nodes()[ours.neighbour(tip, 0)])));
        }
        double gain = fittedScore(theirs, around, math) - fittedScore(ours, around, math);
        part.replaceIn(tree, gain > math.scale().noise() ? theirs : ours);
        part.innerNodes().forEach(partials::forget);
      }
    }
    return tree;
  }

  /**
   * Fits a small tree's lengths, and returns a score that compares with others on the same tips.
   */
  private static double fittedScore(Topology tree, List<Tip> tips, PartialMath math) {
    Topology.Walk walk = tree.walkFrom(0);
    try (TreePartials partials = new TreePartials(tree, tips, math)) {
      for (int sweep = 0; sweep < SearchTuning.SWEEPS_IN_FUSING; sweep++) {
        for (int place = 1; place < walk.size(); place++) {
          int node = walk.node(place);
          int above = walk.parent(node);
          tree.setLength(
              node,
              above,
              math.fitLength(
                  partials.at(node, above), partials.at(above, node), tree.length(node, above)));
        }
      }
      // The partials have forgotten their scale, so each product is made once more to count it.
      Partials product = math.borrow();
      for (int place = walk.size() - 1; place > 0; place--) {
        int node = walk.node(place);
        if (!tree.isTip(node)) {
          int above = walk.parent(node);
          math.multiplyScored(
              partials.across(tree.left(node, above), node),
              partials.across(tree.right(node, above), node),
              product);
        }
      }
      math.giveBack(product);
      int top = walk.node(1);
      return math.score(partials.at(top, 0), partials.at(0, top), tree.length(0, top));
    }
  }

  @Override
  public Codec<Topology> codec() {
    return CODEC;
  }

  @Override
  public void write(Encoder out) {
    likelihood.write(out);
    out.writeList(disagreements, Disagreement::write);
  }

  static PieceFusion read(Decoder in) {
    return new PieceFusion(PieceLikelihood.read(in), in.readList(Disagreement::read));
  }
}
