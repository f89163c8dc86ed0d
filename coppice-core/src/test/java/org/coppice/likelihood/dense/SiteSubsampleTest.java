package org.coppice.likelihood.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Partials;
import org.coppice.likelihood.SitePatterns;
import org.coppice.likelihood.Tip;
import org.coppice.likelihood.TreePartials;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.model.Component;
import org.coppice.model.SingleMatrix;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.tree.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SiteSubsampleTest {
  private final Random random = new Random(1);

  /** The best length of an edge, and what it gains over a length ten times as great. */
  private static double[] fitEdge(
      Topology tree, List<? extends Tip> tips, Engine engine, int node) {
    PartialMath math = engine.newMath(new PartialPool(), Job.serial());
    TreePartials partials = new TreePartials(tree, tips, math);
    int other = tree.neighbour(node, 0);
    Partials near = partials.at(node, other);
    Partials far = partials.at(other, node);
    double length = math.fitLength(near, far, 0.01);
    return new double[] {
      length, math.score() - math.score(near, far, 10 * tree.length(node, other))
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"GTR", "LG", "SEVEN_STATES"})
  void droppingEmptySitesChangesNothing(TestModels of) {
    Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 8, 0.3, 0.4, random);
    Alignment full = TestAlignments.evolve(truth, of.alphabet, 400, random);
    // Taxa outside the piece make the empty columns distinct.
    Alignment.Builder gappy = Alignment.builder(of.alphabet);
    for (int taxon = 0; taxon < 16; taxon++) {
      byte[] row = full.row(taxon % 8);
      Arrays.fill(row, taxon < 8 ? 150 : 400, 400, (byte) of.alphabet.code("-"));
      gappy.add(taxon < 8 ? full.taxa().get(taxon) : "outside" + taxon, row);
    }
    SitePatterns patterns = new SitePatterns(gappy.build());
    KernelChoice kernels = new KernelChoice.Run(0, 1).choose(SingleMatrix.fixed(of.model));
    double[] weights = IntStream.range(0, patterns.count()).mapToDouble(patterns::weight).toArray();
    PackedSites sites =
        new PackedSites(patterns, SiteLayout.plain(patterns), kernels, Job.serial())
            .mixing(
                weights,
                List.of(new Component(0, 0.5, 0.7), new Component(0, 2, 0.3)),
                Job.serial());
    Engine engine =
        new DenseEngine(
            List.of(sites.segment(kernels.tables(List.of(of.model)), 1)),
            new LengthScale(400, 400));
    Topology tree = Topology.of(truth, full.taxa());
    List<Tip> tips = new ArrayList<>(DenseEngine.tips(List.of(sites)).subList(0, 8));
    TreePartials first =
        new TreePartials(tree, tips, engine.newMath(new PartialPool(), Job.serial()));
    tips.set(0, first.at(tree.neighbour(7, 0), 7));

    Engine.Subsample sample = engine.subsample(tips).orElseThrow();
    assertThat(sample.engine().bytesOfPartials()).isLessThan(engine.bytesOfPartials() / 2);
    List<Tip> narrowed = sample.tips();
    for (int node = 0; node < tree.nodeCount(); node++) {
      assertThat(fitEdge(tree, narrowed, sample.engine(), node))
          .containsExactly(fitEdge(tree, tips, engine, node), within(1e-3));
    }
  }

  @Test
  void aSampleOfGappyConstantSitesKeepsTheLengths() {
    Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 40, 2e-4, 4e-4, random);
    Alignment clear = TestAlignments.evolve(truth, Alphabet.DNA, 20_000, random);
    Alignment.Builder gappy = Alignment.builder(Alphabet.DNA);
    for (int taxon = 0; taxon < 40; taxon++) {
      byte[] row = clear.row(taxon);
      random.ints(2000, 0, row.length).forEach(site -> row[site] = (byte) Alphabet.DNA.code("N"));
      gappy.add(clear.taxa().get(taxon), row);
    }
    ModelFit fit = TestModels.fit(gappy.build(), "GTR");
    Topology tree = Topology.of(truth, clear.taxa());
    Engine.Subsample sample = fit.engine().subsample(fit.tips()).orElseThrow();
    assertThat(sample.engine().bytesOfPartials()).isLessThan(fit.engine().bytesOfPartials() / 15);
    List<Tip> narrowed = sample.tips();
    for (int node = 0; node < tree.nodeCount(); node += 7) {
      assertThat(fitEdge(tree, narrowed, sample.engine(), node)[0])
          .isCloseTo(fitEdge(tree, fit.tips(), fit.engine(), node)[0], withinPercentage(8));
    }
  }
}
