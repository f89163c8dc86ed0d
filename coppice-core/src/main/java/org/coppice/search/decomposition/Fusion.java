package org.coppice.search.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.coppice.job.Job;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.decomposition.Decomposition.Piece;
import org.coppice.tree.Topology;
import org.coppice.tuning.TunedValues;

/**
 * Improves a tree by another: wherever the two disagree, it takes the likelier way. This is tree
 * fusing (Goloboff 1999), by likelihood. Two searches of a large tree each go wrong in a few
 * places, and seldom in the same ones.
 *
 * <p>It is done piece by piece, and a disagreement that a cut runs through is left as it is. If
 * both trees keep a constraint, so does the result: a split that both have lies either on a shared
 * edge, or within the same disagreement in both.
 */
final class Fusion {
  private final Decomposition decomposition;
  private final List<Piece> pieces;

  /** By piece, in its own numbers. */
  private final List<List<Disagreement>> disagreements = new ArrayList<>();

  Fusion(Topology tree, Topology other, PieceCutter cutter) {
    decomposition = cutter.cut(tree, new BitSet());
    pieces = decomposition.pieces();
    int[] pieceOf = new int[tree.nodeCount()];
    List<Map<Integer, Integer>> numbers = new ArrayList<>();
    for (Piece piece : pieces) {
      Map<Integer, Integer> own = new HashMap<>();
      for (int node = 0; node < piece.nodes.length; node++) {
        own.put(piece.nodes[node], node);
        if (!piece.tree.isTip(node)) {
          pieceOf[piece.nodes[node]] = numbers.size();
        }
      }
      numbers.add(own);
      disagreements.add(new ArrayList<>());
    }
    for (Disagreement part : Disagreement.between(tree, other)) {
      int[] holders = part.innerNodes().map(node -> pieceOf[node]).distinct().toArray();
      if (holders.length == 1) {
        int[] nodes = Arrays.stream(part.nodes()).map(numbers.get(holders[0])::get).toArray();
        disagreements.get(holders[0]).add(new Disagreement(nodes, part.theirs()));
      }
    }
  }

  /** The improved tree, as a step of the run. */
  Topology run(ModelFit fit, PartialPool pool, Job job) {
    return decomposition.join(
        job.<Topology>step(
            "fusion",
            out -> {
              decomposition.describe(out);
              disagreements.forEach(own -> out.writeList(own, Disagreement::write));
              fit.engine().describe(out);
              out.writeLong(TunedValues.fingerprint());
            },
            PieceFusion.CODEC,
            pieces.size(),
            (missing, done) -> solve(missing, done, fit, pool, job)));
  }

  private void solve(
      int[] missing, ObjIntConsumer<Topology> done, ModelFit fit, PartialPool pool, Job job) {
    BoundaryPartials boundaries =
        new BoundaryPartials(decomposition, fit.tips(), fit.engine(), pool, job);
    job.run(
        missing,
        PieceCutter.fillsThreads(fit.engine(), job),
        i -> new PieceFusion(boundaries.likelihood(i), disagreements.get(i)),
        done);
  }
}
