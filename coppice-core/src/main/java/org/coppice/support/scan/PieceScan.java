package org.coppice.support.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.coppice.job.Codec;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Task;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.TreePartials;
import org.coppice.search.decomposition.PieceLikelihood;
import org.coppice.support.scan.LocalLikelihoods.Place;
import org.coppice.support.scan.LocalLikelihoods.PlacementScores;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.tree.Topology;
import org.coppice.tuning.SupportTuning;

/**
 * The {@link LocalLikelihoods} within one piece of the tree, as a pure function of it and the
 * engine.
 */
final class PieceScan implements AutoCloseable {

  /**
   * A piece to scan.
   *
   * @param wanted the inner nodes whose edges and subtrees to look at
   */
  record Request(PieceLikelihood likelihood, BitSet wanted, SiteBlocks blocks)
      implements Task<Result> {
    @Override
    public Result run(Job job) {
      return solve(this, job);
    }

    @Override
    public Codec<Result> codec() {
      return ScanCodec.RESULT;
    }

    @Override
    public void write(Encoder out) {
      likelihood.write(out);
      out.writeBits(wanted);
      out.writeShared(blocks, SiteBlocks::write);
    }

    static Request read(Decoder in) {
      return new Request(
          PieceLikelihood.read(in),
          in.readBits(),
          in.readShared(SiteBlocks.class, SiteBlocks::read));
    }
  }

  /**
   * What was found, in the piece's own numbering.
   *
   * @param atCut the nodes that need another look, in a piece with other boundaries
   */
  record Result(List<QuartetTest> tests, List<PlacementScores> rogues, BitSet atCut) {}

  private final Topology tree;
  private final LengthScale scale;
  private final BitSet boundaries;
  private final TreePartials partials;
  private final QuartetTests tests;
  private final PlacementScan placements;
  private final Result result = new Result(new ArrayList<>(), new ArrayList<>(), new BitSet());
  private final Topology.Walk walk;

  /** By the lower node of each edge: whether it has been weighed, and found beyond doubt. */
  private final BitSet weighed = new BitSet();

  private final BitSet decided = new BitSet();

  private PieceScan(PieceLikelihood likelihood, PartialMath math, SiteBlocks blocks) {
    tree = likelihood.tree();
    scale = math.scale();
    walk = tree.walkFrom(0);
    boundaries = likelihood.boundaries();
    partials = new TreePartials(tree, likelihood.tips(), math);
    tests = new QuartetTests(tree, partials, math, blocks);
    placements = new PlacementScan(tree, partials, math, boundaries);
  }

  private static Result solve(Request request, Job job) {
    PieceLikelihood likelihood = request.likelihood().subsampledFor(request.wanted().cardinality());
    try (PartialMath math = likelihood.newMath(job);
        PieceScan scan = new PieceScan(likelihood, math, request.blocks())) {
      // In preorder each node is near the last, so few partials have to turn.
      for (int place = 0; place < scan.walk.size(); place++) {
        if (request.wanted().get(scan.walk.node(place))) {
          scan.visit(scan.walk.node(place));
        }
      }
      return scan.result;
    }
  }

  private void visit(int node) {
    for (int slot = 0; slot < 3; slot++) {
      weigh(node, tree.neighbour(node, slot));
    }
    for (int slot = 0; slot < 3; slot++) {
      int subtree = tree.neighbour(node, slot);
      boolean goLeft = isOpen(node, tree.left(node, subtree));
      boolean goRight = isOpen(node, tree.right(node, subtree));
      if ((goLeft || goRight) && !isArbitrary(subtree, node)) {
        List<Place> places = placements.of(subtree, node, goLeft, goRight);
        if (places.stream().anyMatch(place -> place.behind() > 0)) {
          result.rogues().add(new PlacementScores(subtree, node, places));
        }
        if (placements.scoreAtBoundary() > SupportTuning.OPEN_AT_A_CUT
            && places.size() < SupportTuning.MANY_PLACEMENTS) {
          result.atCut().set(node);
        }
      }
    }
  }

  private void weigh(int node, int other) {
    int edge = walk.lowerEnd(node, other);
    if (boundaries.get(other)) {
      result.atCut().set(node);
    } else if (!tree.isTip(other) && !weighed.get(edge)) {
      QuartetTest test = tests.around(node, other);
      result.tests().add(test);
      weighed.set(edge);
      // A subtree that crosses an edge passes through its star, and gives up where that is so bad.
      boolean isTooDeep = test.topologies().get(0).logRatio() > SupportTuning.PLACEMENT_GIVE_UP;
      decided.set(edge, test.topologies().size() == 1 || isTooDeep);
    }
  }

  /**
   * Among close genomes, a group with no change on its pendant edge is just one way to resolve a
   * polytomy, and its members are moved one by one. Moving such groups too took two fifths of the
   * scan, and did not improve the labels.
   */
  private boolean isArbitrary(int subtree, int node) {
    return scale.isSparse() && !tree.isTip(subtree) && scale.isEmpty(tree.length(subtree, node));
  }

  /** Whether a subtree at this node might cross the edge to the other. */
  private boolean isOpen(int node, int other) {
    return !tree.isTip(other) && !decided.get(walk.lowerEnd(node, other));
  }

  @Override
  public void close() {
    placements.close();
    tests.close();
    partials.close();
  }
}
