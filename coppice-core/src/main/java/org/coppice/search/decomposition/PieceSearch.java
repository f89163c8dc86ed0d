package org.coppice.search.decomposition;

import java.util.BitSet;
import org.coppice.job.Job;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.TreePartials;
import org.coppice.search.moves.Interchange;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.moves.Moves;
import org.coppice.search.moves.ScoreMargins;
import org.coppice.search.moves.SubtreeRegraft;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/** Climbs to a local optimum within one piece, returning only to the places that changed. */
final class PieceSearch implements AutoCloseable {

  private final Topology tree;
  private final Moves moves;
  private final PartialMath math;
  private final TreePartials partials;
  private final Interchange interchange;
  private final SubtreeRegraft regraft;
  private final BitSet boundaries;
  private final BitSet unsettled;

  /** Nodes at which only the boundary stopped a move from being tried. */
  private final BitSet atCut = new BitSet();

  private final BitSet visited = new BitSet();
  private MoveFilter filter;
  private int moveCount;

  private PieceSearch(PieceProblem problem, PieceLikelihood likelihood, PartialMath math) {
    this.tree = likelihood.tree().copy();
    this.moves = problem.moves();
    this.filter = problem.filter().on(tree);
    this.math = math;
    boundaries = likelihood.boundaries();
    partials = new TreePartials(tree, likelihood.tips(), math);
    ScoreMargins margins = ScoreMargins.of(tree, math.scale(), moves);
    interchange = new Interchange(tree, partials, math, margins);
    regraft = new SubtreeRegraft(tree, partials, math, boundaries, filter, moves, margins);
    unsettled = (BitSet) problem.unsettled().clone();
  }

  /** Solves a piece. The job's threads have no bearing on the result. */
  static PieceProblem.Solution solve(PieceProblem problem, Job job) {
    PieceLikelihood likelihood =
        problem.moves() == Moves.EXACT_LENGTHS
            ? problem.likelihood()
            : problem.likelihood().subsampledFor(problem.work());
    try (PartialMath math = likelihood.newMath(job);
        PieceSearch search = new PieceSearch(problem, likelihood, math)) {
      search.add(problem.anchors());
      return search.run();
    }
  }

  /** Hangs each new tip beside its anchor, and moves it from there to where it fits best. */
  private void add(int[] anchors) {
    for (int i = 0; i < anchors.length; i++) {
      int tip = tree.tipCount() - anchors.length + i;
      int attachment = tree.nodeCount() - anchors.length + i;
      int anchor = anchors[i];
      int inner = tree.neighbour(anchor, 0);
      partials.at(inner, anchor);
      double half = math.scale().bounded(tree.length(anchor, inner) / 2);
      tree.disconnect(anchor, inner);
      tree.connect(anchor, attachment, half);
      tree.connect(inner, attachment, half);
      tree.connect(tip, attachment, Math.max(half, SearchTuning.FIRST_PENDANT_LENGTH));
      partials.forget(inner);
      fitLength(tip, attachment);
      regraft.place(tip, attachment);
      NearbyNodes.mark(tree, attachment, SearchTuning.REVISITED_BY_A_QUERY, unsettled);
    }
  }

  private PieceProblem.Solution run() {
    if (tree.tipCount() == 2) {
      fitLength(0, 1);
    }
    for (int sweep = 0;
        sweep < SearchTuning.MOST_SWEEPS && unsettled.length() > tree.tipCount();
        sweep++) {
      // In preorder each node is near the last, so few partials have to turn.
      Topology.Walk walk = tree.walkFrom(0);
      visited.clear();
      for (int place = 0; place < tree.nodeCount(); place++) {
        int node = walk.node(place);
        if (!tree.isTip(node) && unsettled.get(node)) {
          visit(node);
        }
      }
    }
    unsettled.or(atCut);
    return new PieceProblem.Solution(tree, unsettled, moveCount);
  }

  private void visit(int node) {
    unsettled.clear(node);
    atCut.clear(node);
    for (int slot = 0; slot < 3; slot++) {
      int other = tree.neighbour(node, slot);
      if (visited.get(other)) {
        continue;
      }
      if (!moves.changesTopology()
          || tree.isTip(other)
          || !filter.mayInterchange(tree, node, other)) {
        fitLength(node, other);
        if (moves.changesTopology() && boundaries.get(other)) {
          atCut.set(node);
        }
      } else if (interchange.improve(node, other)) {
        noteMove(node, other);
      }
    }
    visited.set(node);
    for (int slot = 0; slot < 3 && moves.regrafts(); slot++) {
      int subtree = tree.neighbour(node, slot);
      if (!filter.mayMove(tree, subtree, node)) {
        continue;
      }
      int left = tree.left(node, subtree);
      int right = tree.right(node, subtree);
      if (regraft.improve(subtree, node)) {
        noteMove(left, right);
        NearbyNodes.mark(tree, node, SearchTuning.REVISITED_RADIUS, unsettled);
      } else if (regraft.metBoundary()) {
        atCut.set(node);
      }
    }
  }

  private void fitLength(int a, int b) {
    double length =
        filter.mayLengthen(a, b)
            ? math.fitLength(partials.at(a, b), partials.at(b, a), tree.length(a, b))
            : math.scale().minLength();
    tree.setLength(a, b, length);
  }

  private void noteMove(int a, int b) {
    moveCount++;
    filter = filter.on(tree);
    regraft.keepTo(filter);
    NearbyNodes.mark(tree, a, SearchTuning.REVISITED_RADIUS, unsettled);
    NearbyNodes.mark(tree, b, SearchTuning.REVISITED_RADIUS, unsettled);
  }

  @Override
  public void close() {
    regraft.close();
    interchange.close();
    partials.close();
  }
}
