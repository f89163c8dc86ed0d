package org.coppice.search.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.TreePartials;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.testing.Newick;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.tree.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterchangeTest {
  private static final Tree TRUTH = Newick.parse("((a:.05,b:.1):.08,c:.15,d:.2);");
  private final Alignment alignment =
      TestAlignments.evolve(TRUTH, Alphabet.DNA, 4000, new Random(1));

  private boolean improve(Topology tree, Alignment data) {
    ModelFit fit = TestModels.fit(data, "JC");
    PartialMath math = fit.engine().newMath(new PartialPool(), Job.serial());
    return new Interchange(
            tree,
            new TreePartials(tree, fit.tips(), math),
            math,
            ScoreMargins.of(tree, math.scale(), Moves.INTERCHANGES))
        .improve(4, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "((a:.1,b:.1):.1,c:.1,d:.1);|false",
        "((a:.1,c:.1):.1,b:.1,d:.1);|true",
        "((a:.1,d:.1):.1,c:.1,b:.1);|true"
      })
  void endsAtTheTrueTopologyWithItsLength(String start, boolean moves) {
    Topology tree = Topology.of(Newick.parse(start), alignment.taxa());

    assertThat(improve(tree, alignment)).isEqualTo(moves);
    assertThat(TestTrees.splits(tree.toTree(alignment.taxa()))).isEqualTo(TestTrees.splits(TRUTH));
    assertThat(tree.length(4, 5)).isCloseTo(0.08, within(0.03));
  }

  @Test
  void leavesAStarAlone() {
    Alignment star =
        TestAlignments.of(Alphabet.DNA, "CAAA", "ACAA", "AACA", "AAAC")
            .withConstantSites(25, 25, 25, 25);
    Topology tree = new Topology(4);
    IntStream.range(0, 4).forEach(tip -> tree.connect(tip, 4 + tip / 2, 0.01));
    tree.connect(4, 5, 0.01);

    assertThat(improve(tree, star)).isFalse();
    assertThat(tree.length(4, 5)).isLessThan(1e-5);
  }
}
