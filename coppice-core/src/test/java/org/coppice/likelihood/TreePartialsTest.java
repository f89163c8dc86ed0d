package org.coppice.likelihood;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.moves.Interchange;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.moves.Moves;
import org.coppice.search.moves.ScoreMargins;
import org.coppice.search.moves.SubtreeRegraft;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.tree.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreePartialsTest {
  /** Moves are made all over the tree, so that a stale or overwritten set would show. */
  @ParameterizedTest
  @CsvSource({"RANDOM,1", "RANDOM,20", "CATERPILLAR,1", "BALANCED,12"})
  void makesTheSameMovesHoweverFewSetsAreKept(TestTrees.Shape shape, int capacity) {
    Random random = new Random(5);
    Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 48, 0.01, 0.2, random);
    Alignment alignment = TestAlignments.evolve(truth, Alphabet.DNA, 60, random);
    ModelFit fit = TestModels.fit(alignment, "JC");
    Topology start = Topology.of(TestTrees.random(shape, 48, 0.01, 0.2, random), alignment.taxa());

    List<Object> keepingAll = search(start.copy(), fit, Integer.MAX_VALUE);

    assertThat(keepingAll).contains(true, false);
    assertThat(search(start.copy(), fit, capacity)).isEqualTo(keepingAll);
  }

  private static List<Object> search(Topology tree, ModelFit fit, int capacity) {
    PartialMath math = fit.engine().newMath(new PartialPool(), Job.serial());
    TreePartials partials = new TreePartials(tree, fit.tips(), math, capacity);
    ScoreMargins margins = ScoreMargins.of(tree, math.scale(), Moves.REGRAFTS);
    Interchange interchange = new Interchange(tree, partials, math, margins);
    SubtreeRegraft regraft =
        new SubtreeRegraft(
            tree, partials, math, new BitSet(), MoveFilter.any(), Moves.REGRAFTS, margins);
    List<Object> seen = new ArrayList<>();
    Random random = new Random(6);
    for (int turn = 0; turn < 120; turn++) {
      int node = tree.tipCount() + random.nextInt(tree.tipCount() - 2);
      int other = tree.neighbour(node, random.nextInt(3));
      seen.add(
          tree.isTip(other) || turn % 2 == 0
              ? regraft.improve(other, node)
              : interchange.improve(node, other));
      other = tree.neighbour(node, 0);
      double score = math.score(partials.at(node, other), partials.at(other, node), 0.1);
      try (TreePartials afresh = new TreePartials(tree, fit.tips(), math, Integer.MAX_VALUE)) {
        assertThat(score)
            .isEqualTo(math.score(afresh.at(node, other), afresh.at(other, node), 0.1));
      }
      seen.add(score);
    }
    return seen;
  }

  @Test
  void takesNoMoreRoomThanItMay() {
    Random random = new Random(7);
    Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 100, 0.01, 0.2, random);
    Alignment alignment = TestAlignments.evolve(truth, Alphabet.DNA, 20, random);
    ModelFit fit = TestModels.fit(alignment, "JC");
    Topology tree = Topology.of(truth, alignment.taxa());
    PartialPool pool = new PartialPool();

    try (PartialMath math = fit.engine().newMath(pool, Job.serial());
        TreePartials partials = new TreePartials(tree, fit.tips(), math, 20)) {
      for (int node = 0; node < tree.nodeCount(); node++) {
        partials.halfway(node, tree.neighbour(node, 0));
        partials.across(tree.neighbour(node, 0), node);
      }
    }

    // The operations have two sets of their own.
    assertThat(Stream.generate(() -> pool.take(any -> true)).takeWhile(Optional::isPresent))
        .hasSize(22);
  }
}
