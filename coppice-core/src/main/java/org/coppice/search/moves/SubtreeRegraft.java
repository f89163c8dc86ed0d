package org.coppice.search.moves;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.Partials;
import org.coppice.likelihood.TreePartials;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/**
 * Subtree pruning and regrafting: moves one subtree to the edge where it fits best.
 *
 * <p>The subtree is tried in the middle of each edge, outwards from where it is, with no length
 * fitted. A direction is given up once the score has fallen well below the best so far, so a
 * subtree that is in the right place costs a few edges, and a misplaced one is followed as far as
 * it improves. The most promising edges that no interchange reaches are then scored properly. This
 * is the lazy SPR of RAxML (Stamatakis, Ludwig and Meier 2005), with its cut-off on the score.
 */
public final class SubtreeRegraft implements AutoCloseable {

  private final Topology tree;
  private final TreePartials partials;
  private final PartialMath math;
  private final BitSet boundaries;
  private final Attachment threeWay;
  private final SprRadius radius;
  private final List<Partials> arrivingAtDepth = new ArrayList<>();
  private final int[] cameFrom;
  private final Place[] finalists;
  private final Partials nearHalf;
  private final Partials moving;
  private final ScoreMargins margins;
  private MoveFilter filter;
  private Partials behind;

  private int movingRoot;
  private int movingFrom;

  private int leastDepth;
  private double bestScore;
  private boolean metBoundary;

  /** An edge to attach to, with the partials at its near end of the tree without the subtree. */
  private static final class Place {
    final double[] lengths = new double[3];
    int near;
    int far;
    double score;
    Partials behind;

    Place(Partials behind) {
      this.behind = behind;
    }
  }

  public SubtreeRegraft(
      Topology tree,
      TreePartials partials,
      PartialMath math,
      BitSet boundaries,
      MoveFilter filter,
      Moves moves,
      ScoreMargins margins) {
    this.filter = filter;
    this.tree = tree;
    this.partials = partials;
    this.math = math;
    this.boundaries = boundaries;
    this.margins = margins;
    finalists = new Place[moves.finalists()];
    threeWay = new Attachment(math);
    radius = new SprRadius(math.scale());
    cameFrom = new int[tree.nodeCount()];
    for (int i = 0; i < finalists.length; i++) {
      finalists[i] = new Place(math.borrow());
    }
    nearHalf = math.borrow();
    behind = math.borrow();
    moving = math.borrow();
  }

  /** Takes the filter for the tree as it is now. */
  public void keepTo(MoveFilter current) {
    filter = current;
  }

  /** Returns whether the subtree, with the attachment node that holds it, was moved. */
  public boolean improve(int subtree, int attachment) {
    return improve(subtree, attachment, false);
  }

  /** Finds the place of a subtree that was attached by guess, and fits its lengths there. */
  public void place(int subtree, int attachment) {
    improve(subtree, attachment, true);
  }

  private boolean improve(int subtree, int attachment, boolean isGuessed) {
    int left = tree.left(attachment, subtree);
    int right = tree.right(attachment, subtree);
    movingRoot = subtree;

    movingFrom = attachment;
    math.propagate(partials.at(subtree, attachment), tree.length(subtree, attachment), moving);
    double presentScore =
        math.attachment(
            partials.across(left, attachment), partials.across(right, attachment), moving);
    bestScore = presentScore;
    metBoundary = false;
    for (Place place : finalists) {
      place.score = Double.NEGATIVE_INFINITY;
    }
    leave(subtree, attachment, left, right, isGuessed);
    leave(subtree, attachment, right, left, isGuessed);

    Place best =
        fitFinalists(subtree, attachment, Math.max(presentScore, bestScore) - margins.finalist());
    double noise = math.scale().noise();
    if (best.score <= presentScore + noise && !isGuessed) {
      return false;
    }
    double[] present = {
      tree.length(left, attachment),
      tree.length(right, attachment),
      tree.length(subtree, attachment)
    };
    presentScore =
        threeWay.fit(
            partials.at(left, attachment),
            partials.at(right, attachment),
            partials.at(subtree, attachment),
            present);
    if (best.score <= presentScore + noise) {
      tree.setLength(left, attachment, present[Attachment.NEAR]);
      tree.setLength(right, attachment, present[Attachment.FAR]);
      tree.setLength(subtree, attachment, present[Attachment.PENDANT]);
      partials.forget(attachment);
      return false;
    }
    move(subtree, attachment, best);
    return true;
  }

  /** Whether the last search was stopped by the piece's boundary, and not by its scores. */
  public boolean metBoundary() {
    return metBoundary;
  }

  private void leave(int subtree, int attachment, int towards, int away, boolean isGuessed) {
    if (tree.isTip(towards)) {
      metBoundary |= boundaries.get(towards);
    } else if (filter.mayCross(subtree, attachment, attachment, towards)) {
      math.propagate(
          partials.across(away, attachment), tree.length(attachment, towards), arriving(0));
      if (isGuessed) {
        radius.startFor(tree.length(subtree, attachment));
      } else {
        radius.startForPlaced(tree.length(subtree, attachment));
      }
      // An interchange reaches the nearest two places too, and fits more lengths there.
      leastDepth = isGuessed || !filter.mayInterchange(tree, attachment, towards) ? 0 : 1;
      explore(towards, attachment, 0);
    }
  }

  private Partials arriving(int depth) {
    if (depth == arrivingAtDepth.size()) {
      arrivingAtDepth.add(math.borrow());
    }
    return arrivingAtDepth.get(depth);
  }

  private void explore(int node, int from, int depth) {
    cameFrom[node] = from;
    int left = tree.left(node, from);
    int right = tree.right(node, from);
    tryEdge(node, left, right, depth);
    tryEdge(node, right, left, depth);
  }

  private void tryEdge(int near, int far, int aside, int depth) {
    double half = tree.length(near, far) / 2;
    math.multiply(arriving(depth), partials.across(aside, near), behind);
    math.propagate(behind, half, nearHalf);
    double score = math.attachment(nearHalf, partials.halfway(far, near), moving);
    bestScore = Math.max(bestScore, score);
    if (depth >= leastDepth) {
      offer(near, far, score);
    }
    if (score < bestScore - margins.giveUp() || depth + 1 == SearchTuning.SPR_RADIUS) {
      return;
    }
    if (tree.isTip(far)) {
      metBoundary |= boundaries.get(far) && score > bestScore - margins.atCut();
    } else if (filter.mayCross(movingRoot, movingFrom, near, far)
        && radius.crosses(depth, 2 * half)) {
      math.propagate(nearHalf, half, arriving(depth + 1));
      explore(far, near, depth + 1);
    }
  }

  private void offer(int near, int far, double score) {
    Place worst = finalists[0];
    for (Place place : finalists) {
      worst = place.score < worst.score ? place : worst;
    }
    if (score > worst.score) {
      Partials free = worst.behind;
      worst.behind = behind;
      behind = free;
      worst.near = near;
      worst.far = far;
      worst.score = score;
    }
  }

  private Place fitFinalists(int subtree, int attachment, double leastScore) {
    Place best = finalists[0];
    for (Place place : finalists) {
      if (place.score > leastScore) {
        place.lengths[Attachment.NEAR] = tree.length(place.near, place.far) / 2;
        place.lengths[Attachment.FAR] = place.lengths[Attachment.NEAR];
        place.lengths[Attachment.PENDANT] = tree.length(subtree, attachment);
        Partials far = partials.at(place.far, place.near);
        place.score =
            threeWay.fit(place.behind, far, partials.at(subtree, attachment), place.lengths);
      } else {
        place.score = Double.NEGATIVE_INFINITY;
      }
      best = place.score > best.score ? place : best;
    }
    return best;
  }

  private void move(int subtree, int attachment, Place to) {
    int left = tree.left(attachment, subtree);
    int right = tree.right(attachment, subtree);
    for (int node = to.near; node != attachment; node = cameFrom[node]) {
      partials.forget(node);
    }
    for (int node : new int[] {left, right, attachment, to.far}) {
      partials.forget(node);
    }
    double mended =
        math.scale().bounded(tree.length(left, attachment) + tree.length(right, attachment));
    tree.disconnect(left, attachment);
    tree.disconnect(right, attachment);
    tree.connect(left, right, mended);
    tree.disconnect(to.near, to.far);
    tree.connect(to.near, attachment, to.lengths[Attachment.NEAR]);
    tree.connect(to.far, attachment, to.lengths[Attachment.FAR]);
    tree.setLength(subtree, attachment, to.lengths[Attachment.PENDANT]);
  }

  @Override
  public void close() {
    threeWay.close();
    arrivingAtDepth.forEach(math::giveBack);
    for (Place place : finalists) {
      math.giveBack(place.behind);
    }
    math.giveBack(nearHalf, behind, moving);
  }
}
