package org.coppice.search.decomposition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.fit.Care;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.start.Restarts;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.testing.TestTrees.Shape;
import org.coppice.tree.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FusionTest {
  private final Random random = new Random(1);

  @Test
  void takingTheOtherWayAtEveryDisagreementGivesTheOtherTree() {
    List<String> taxa = TestTrees.names(40);
    for (int trial = 0; trial < 50; trial++) {
      Topology tree = Topology.of(TestTrees.random(Shape.RANDOM, 40, 0.1, 1, random), taxa);
      Topology other = Restarts.perturbed(tree, trial);
      List<Disagreement> parts = Disagreement.between(tree, other);
      assertThat(parts).isNotEmpty();
      Tree before = tree.toTree(taxa);
      parts.forEach(part -> part.replaceIn(tree, part.in(tree)));
      assertThat(TestTrees.edges(tree.toTree(taxa))).isEqualTo(TestTrees.edges(before));
      parts.forEach(part -> part.replaceIn(tree, part.theirs()));
      assertThat(TestTrees.splits(tree.toTree(taxa)))
          .isEqualTo(TestTrees.splits(other.toTree(taxa)));
    }
  }

  /** Exchanges a taxon of a cherry with the cherry's sister, which makes one edge false. */
  private static void spoil(Topology tree, int tip) {
    int cherry = tree.neighbour(tip, 0);
    int above =
        tree.isTip(tree.left(cherry, tip)) ? tree.right(cherry, tip) : tree.left(cherry, tip);
    int sister = tree.left(above, cherry);
    double length = tree.length(tip, cherry);
    tree.disconnect(tip, cherry);
    tree.disconnect(sister, above);
    tree.connect(tip, above, length);
    tree.connect(sister, cherry, length);
  }

  /** The second are close genomes. */
  @ParameterizedTest
  @CsvSource({"600,0.05", "12000,0.0005"})
  void twoTreesThatAreWrongInDifferentPlacesGiveTheTrueOne(int sites, double length) {
    Tree truth = TestTrees.random(Shape.BALANCED, 64, length, length, random);
    Alignment data = TestAlignments.evolve(truth, Alphabet.DNA, sites, random);
    ModelFit fit = TestModels.fit(data, "JC+FQ");
    Topology one = Topology.of(truth, data.taxa());
    fit.fitSiteRates(one, Care.FULL);
    Topology other = one.copy();
    for (int place = 0; place < 64; place += 16) {
      spoil(place % 32 == 0 ? one : other, data.taxa().indexOf(truth.taxa().get(place)));
    }
    HillClimber climber =
        new HillClimber(fit, MoveFilter.any(), Job.serial()).inLargePieces(1, Job.serial());

    assertThat(TestTrees.recall(truth, one.toTree(data.taxa()))).isLessThan(1);
    assertThat(TestTrees.recall(truth, other.toTree(data.taxa()))).isLessThan(1);
    assertThat(TestTrees.recall(truth, climber.fuse(one, other).toTree(data.taxa()))).isEqualTo(1);
  }
}
