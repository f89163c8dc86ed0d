package org.coppice.pipeline.proven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import org.coppice.comparison.SplitComparison;
import org.coppice.comparison.SplitCounts;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.distance.DistanceSettings;
import org.coppice.job.Job;
import org.coppice.papers.distortion.Distortion;
import org.coppice.papers.distortion.Theorem;
import org.coppice.papers.distortion.TrueTree;
import org.coppice.simulation.Evolution;
import org.coppice.simulation.SiteRates;
import org.coppice.simulation.Substitutions;
import org.coppice.testing.Newick;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestTrees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parameters that are derived from an alignment keep their promise. */
class ForestsFromSequencesTest {
  private static final Tree QUARTET = Newick.parse("(a:0.02,b:0.02,(c:0.02,d:0.02):0.2);");
  private static final ForestSettings DERIVED = settings(null, null);

  /** {@code -DforestRuns=200} makes a longer study of it, and prints the counts. */
  private static final int RUNS = Integer.getInteger("forestRuns", 20);

  private static ForestSettings settings(Double tolerance, Double radius) {
    return new ForestSettings(Theorem.CONTRACT_PRUNE, tolerance, radius, null, null);
  }

  private static Alignment evolve(Tree tree, double[] rates, long seed) {
    return new Evolution(tree, Substitutions.equalRates(Alphabet.DNA), rates, seed).alignment();
  }

  private static Alignment quartet(int sites) {
    return evolve(QUARTET, SiteRates.equal(sites), 1);
  }

  private static ProvenForest forest(Alignment alignment, ForestSettings settings) {
    return ProvenForest.of(alignment, DistanceSettings.DEFAULT, settings, Job.serial());
  }

  /** Every tree has polytomies, where any edge that is reported is false. */
  @ParameterizedTest
  @CsvSource({
    "CONTRACT_PRUNE, 20000, Infinity, 0.2",
    "CONTRACT_PRUNE, 40000, 2, 0.2",
    "GLUE, 300000, Infinity, 0.05"
  })
  void fewRunsHaveAFalseEdge(Theorem theorem, int sites, double shape, double longest) {
    ForestSettings settings = new ForestSettings(theorem, null, null, null, 0.95);
    double[] lengths = {0, 0, longest / 20, longest / 4, longest};
    int runsWithAFalseEdge = 0;
    int runsWithAnEdge = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed);
      TrueTree truth = TrueTree.random(8, () -> lengths[random.nextInt(lengths.length)], random);
      double[] rates = SiteRates.gamma(sites, shape, new SplittableRandom(seed));
      Alignment alignment = evolve(truth.tree, rates, seed);
      ProvenForest result =
          ProvenForest.of(alignment, new DistanceSettings(null, shape), settings, Job.serial());
      SplitCounts counts = SplitComparison.of(truth.tree, result.forest().trees());
      runsWithAFalseEdge += counts.falseEdges() > 0 ? 1 : 0;
      runsWithAnEdge += counts.edges() > 0 ? 1 : 0;
    }
    if (System.getProperty("forestRuns") != null) {
      System.out.printf(
          "%s, %d sites: %d runs with an inner edge, %d with a false one%n",
          theorem, sites, runsWithAnEdge, runsWithAFalseEdge);
    }
    assertThat(runsWithAFalseEdge).isLessThanOrEqualTo(RUNS / 20);
    assertThat(runsWithAnEdge).isGreaterThan(RUNS / 2);
  }

  @Test
  void tooFewSitesAreSaidToBeAndTheNumberAskedForIsEnough() {
    ProvenForest few = forest(quartet(300), DERIVED);
    assertThat(few.forest().trees()).hasSize(4);
    assertThat(few.confidence()).isEmpty();
    int needed = (int) few.sitesNeeded().orElseThrow();
    ProvenForest enough = forest(quartet(needed), DERIVED);
    assertThat(enough.sitesNeeded()).isEmpty();
    assertThat(enough.scale().orElseThrow().promisesEdges()).isTrue();
    assertThat(forest(quartet(needed * 9 / 10), DERIVED).sitesNeeded()).hasValue(needed);
  }

  @Test
  void moreSitesReachBothFinerAndDeeper() {
    Distortion fewer = forest(quartet(20_000), DERIVED).scale().orElseThrow();
    Distortion more = forest(quartet(400_000), DERIVED).scale().orElseThrow();
    assertThat(more.tolerance()).isLessThan(fewer.tolerance());
    assertThat(more.depth()).isGreaterThan(fewer.depth());
  }

  @Test
  void eitherParameterGivesTheOther() {
    Alignment alignment = quartet(100_000);
    Distortion fine = forest(alignment, settings(0.01, null)).scale().orElseThrow();
    Distortion coarse = forest(alignment, settings(0.03, null)).scale().orElseThrow();
    assertThat(coarse.radius()).isGreaterThan(2 * fine.radius());
    assertThat(forest(alignment, settings(null, coarse.radius())).scale()).hasValue(coarse);
    assertThat(forest(alignment, settings(0.03, coarse.radius())).confidence()).hasValue(0.95);
    ProvenForest tooFar = forest(alignment, settings(0.03, 1.02 * coarse.radius()));
    assertThat(tooFar.confidence()).isEmpty();
    assertThat(tooFar.sitesNeeded()).hasValue(110_000);
    assertThat(tooFar.promise()).noneMatch(line -> line.contains("guaranteed"));
  }

  @Test
  void gapsCountAgainstTheSites() {
    Alignment gappy = TestAlignments.blurred(quartet(80_000), 0.5, new Random(1));
    ForestSettings settings = settings(0.03, null);
    assertThat(forest(gappy, settings).scale().orElseThrow().radius())
        .isBetween(
            forest(quartet(19_000), settings).scale().orElseThrow().radius(),
            forest(quartet(21_000), settings).scale().orElseThrow().radius());
  }

  /**
   * Every edge is barely above two tolerances. Gluing may rely on that, while the mini contractor
   * loses each edge whose gap the noise narrows.
   */
  @Test
  void gluingFindsEdgesThatContractAndPruneDoesNot() {
    Tree tree = TestTrees.random(TestTrees.Shape.CATERPILLAR, 24, 0.0201, 0.0201, new Random(1));
    Alignment alignment = evolve(tree, SiteRates.equal(400_000), 1);
    ProvenForest glued =
        forest(alignment, new ForestSettings(Theorem.GLUE, 0.01, 0.55, null, null));
    ProvenForest contracted = forest(alignment, settings(0.01, 0.55));
    assertThat(glued.confidence()).hasValue(0.95);
    assertThat(glued.promise())
        .as("nothing ensures that the edges are long")
        .noneMatch(line -> line.contains("guaranteed"));
    assertThat(contracted.confidence()).hasValue(0.95);
    assertThat(SplitComparison.of(tree, glued.forest().trees()).correctEdges()).isEqualTo(21);
    assertThat(SplitComparison.of(tree, contracted.forest().trees()).edges()).isLessThan(15);
  }

  @Test
  void nothingIsGuaranteedOfGivenParametersIfTheModelFails() {
    String row = "AACGT".repeat(10_000);
    ProvenForest result =
        forest(TestAlignments.of(Alphabet.DNA, row, row, row, row), settings(0.05, 0.5));
    assertThat(result.confidence()).isEmpty();
    assertThat(String.join(" ", result.promise()))
        .contains("not equally common")
        .doesNotContain("guaranteed");
  }
}
