package org.coppice.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coppice.likelihood.LengthScale;
import org.coppice.search.moves.ScoreMargins;
import org.coppice.support.scan.LocalLikelihoods;
import org.coppice.support.scan.LocalLikelihoods.PlacementScores;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.tree.ShortEdges;
import org.coppice.tree.Topology;

/** The odds against each edge of the scanned tree. Immutable. */
public final class EdgeOdds {
  public final SplitIndex splits;
  public final List<RogueSubtree> rogues;

  /** By edge: the odds that it is absent or wrongly paired. A tip's edge is always true. */
  public final double[] localOdds;

  /** The probability that a polytomy hides some edge, and is not a real one. */
  final double resolvedShare;

  final Dispersion dispersion;
  private final double[] probability;

  /** By the key of its split: an NNI neighbour of an edge, which the scanned tree lacks. */
  private final Map<Long, Rival> rivals;

  /** A split that is so many times as likely as the edge that it would replace. */
  private record Rival(int edge, float odds) {}

  /** {@code taxaAtTip} has the taxa that each tip of the likelihoods' tree stands for. */
  EdgeOdds(LocalLikelihoods likelihoods, List<List<String>> taxaAtTip, LengthScale scale) {
    splits = new SplitIndex(likelihoods.tree(), taxaAtTip);
    dispersion =
        new Dispersion(
            likelihoods.tests(),
            likelihoods.oneChange(),
            scale.gainByRecurrence(),
            ScoreMargins.stretch(likelihoods.tree(), scale));
    LengthPrior prior = new LengthPrior(likelihoods.tests(), likelihoods.oneChange(), dispersion);
    rivals = new HashMap<>();
    // By node: the most that any of its edges is exposed to the misfit.
    double[] exposure = new double[splits.count()];
    localOdds = new double[splits.count()];
    Arrays.fill(
        localOdds, likelihoods.tree().tipCount(), localOdds.length, Double.POSITIVE_INFINITY);
    localOdds[likelihoods.tree().neighbour(0, 0)] = 0;
    double resolved = 0.5;
    int ties = 1;
    for (QuartetTest test : likelihoods.tests()) {
      localOdds[splits.between(test.a(), test.b())] = prior.oddsAgainst(test);
      addRivals(test, prior);
      exposure[test.a()] = Math.max(exposure[test.a()], dispersion.exposure(test));
      exposure[test.b()] = Math.max(exposure[test.b()], dispersion.exposure(test));
      if (likelihoods.tree().length(test.a(), test.b())
          <= ShortEdges.NO_CHANGE * likelihoods.oneChange()) {
        resolved += prior.resolvedShare(test);
        ties++;
      }
    }
    resolvedShare = resolved / ties;
    rogues = new ArrayList<>();
    for (PlacementScores scores : likelihoods.rogues()) {
      rogues.add(
          RogueSubtree.of(scores, splits, dispersion.ofPlaces(exposure[scores.attachment()])));
    }
    probability = probabilities(localOdds, rogues);
  }

  private EdgeOdds(EdgeOdds source, double[] localOdds) {
    this.localOdds = localOdds;
    splits = source.splits;
    dispersion = source.dispersion;
    rivals = source.rivals;
    rogues = source.rogues;
    resolvedShare = source.resolvedShare;
    probability = probabilities(localOdds, rogues);
  }

  private static double[] probabilities(double[] localOdds, List<RogueSubtree> rogues) {
    double[] largest = new double[localOdds.length];
    double[] sum = new double[localOdds.length];
    for (RogueSubtree rogue : rogues) {
      for (Crossing crossing : rogue.crossings()) {
        largest[crossing.edge()] = Math.max(largest[crossing.edge()], crossing.odds());
        sum[crossing.edge()] += crossing.odds();
      }
    }
    double[] probability = new double[localOdds.length];
    Arrays.setAll(probability, edge -> Odds.probability(localOdds[edge], largest[edge], sum[edge]));
    return probability;
  }

  /** The same, with more odds against these edges. */
  EdgeOdds doubting(BitSet edges, double odds) {
    double[] raised = localOdds.clone();
    edges.stream().forEach(edge -> raised[edge] += odds);
    return new EdgeOdds(this, raised);
  }

  /** The same, with these odds added to each edge's. */
  EdgeOdds doubting(double[] odds) {
    double[] raised = new double[odds.length];
    Arrays.setAll(raised, edge -> localOdds[edge] + odds[edge]);
    return new EdgeOdds(this, raised);
  }

  /** Where there were no two sequences or no data to search, no edge has any evidence. */
  static EdgeOdds none(List<String> taxa) {
    Topology tree = new Topology(2);
    tree.connect(0, 1, 0);
    return new EdgeOdds(
        new LocalLikelihoods(tree, 1, List.of(), List.of()),
        List.of(taxa.subList(0, 1), taxa.subList(1, taxa.size())),
        new LengthScale(1, 1));
  }

  private void addRivals(QuartetTest test, LengthPrior prior) {
    Topology tree = splits.tree;
    int[] around = {
      tree.left(test.a(), test.b()), tree.left(test.b(), test.a()), tree.right(test.b(), test.a())
    };
    for (int topology = 1; topology < test.topologies().size(); topology++) {
      long side = splits.side(around[0], test.a()) ^ splits.side(around[topology], test.b());
      rivals.put(
          splits.keyOfSplit(side),
          new Rival(splits.between(test.a(), test.b()), (float) prior.oddsOfRival(test, topology)));
    }
  }

  /**
   * The probability that the true tree has the split with this clade on one side. It is 0 where the
   * scanned tree is more than one NNI from it.
   */
  double probabilityOfClade(long clade) {
    int edge = splits.find(clade);
    Rival rival = edge == SplitIndex.ABSENT ? rivals.get(splits.keyOfSplit(clade)) : null;
    return rival == null
        ? probability(edge)
        : Math.min(1 - probability[rival.edge], rival.odds * probability[rival.edge]);
  }

  /** The probability that the true tree has an edge; 0 for one that the scanned tree lacks. */
  public double probability(int edge) {
    return edge == SplitIndex.ABSENT ? 0 : probability[edge];
  }
}
