package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.testing.ByteCluster;
import org.coppice.testing.PlainModel;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.testing.TestTrees.Shape;
import org.coppice.testing.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThoroughSearchTest {
  /** Long edges and few sites make many local optima. */
  private static final Alignment HARD = evolved(50, 60, 0.01, 0.8);

  private static Alignment evolved(int taxa, int sites, double shortest, double longest) {
    Random random = new Random(1);
    Tree truth = TestTrees.random(Shape.RANDOM, taxa, shortest, longest, random);
    return TestAlignments.evolve(truth, Alphabet.DNA, sites, random);
  }

  private static InferOptions.Builder thorough() {
    return InferOptions.builder().model("JC+FQ").support(false).thorough(true);
  }

  @Test
  void findsALikelierTreeOnHardDataAndSaysThatTheyAreHard() {
    InferOptions.Builder options =
        thorough()
            .binary(true)
            .startTree(TestTrees.random(Shape.CATERPILLAR, 50, 0, 1, new Random(2)));
    Inference result = Coppice.infer(HARD, options.build());
    Inference quick = Coppice.infer(HARD, options.thorough(false).build());
    SearchAgreement agreement = result.searchAgreement().orElseThrow();

    assertThat(quick.searchAgreement()).isEmpty();
    assertThat(agreement.gain())
        .isGreaterThan(1)
        .isEqualTo(result.logLikelihood().orElseThrow() - quick.logLikelihood().orElseThrow());
    assertThat(result.logLikelihood().orElseThrow())
        .isCloseTo(
            new PlainModel(TestModels.JC.model).logLikelihood(result.tree(), HARD, 1), within(0.1));
    assertThat(agreement.logLikelihoods()).hasSizeBetween(5, 7);
    assertThat(agreement.sharedEdges()).isBetween(0.1, 0.9);
  }

  /** The last are close genomes. */
  @ParameterizedTest
  @CsvSource({"4,500,0.05,JC", "12,1000,0.05,HKY+I+R2", "40,12000,0.0004,GTR"})
  void onEasyDataTheSearchesAgreeAndNothingIsLost(
      int taxa, int sites, double length, String model) {
    Alignment easy = evolved(taxa, sites, length, 1.2 * length);
    Inference quick = Coppice.infer(easy, thorough().model(model).thorough(false).build());
    Inference result = Coppice.infer(easy, thorough().model(model).support(true).build());

    assertThat(result.searchAgreement().orElseThrow().sharedEdges()).isEqualTo(1);
    assertThat(TestTrees.splits(result.tree())).isEqualTo(TestTrees.splits(quick.tree()));
    assertThat(result.logLikelihood().orElseThrow())
        .isGreaterThanOrEqualTo(quick.logLikelihood().orElseThrow());
  }

  @Test
  void threadsAClusterAndACheckpointGiveTheSameBytes(@TempDir Path folder) {
    Transcript whole = new Transcript();
    RunOptions.Builder run = RunOptions.builder().threads(1).listener(whole);
    Inference expected = Coppice.infer(HARD, thorough().run(run.build()).build());
    try (Job job =
        new Job(1, RunOptions.DEFAULT_SEED, new Transcript(), null, new ByteCluster(4))) {
      assertThat(Coppice.toNewick(thorough().build().request.run(HARD, job).tree()))
          .isEqualTo(Coppice.toNewick(expected.tree()));
    }
    run.threads(3).checkpoint(folder).listener(new Transcript(whole.checks * 2 / 3));
    assertThatThrownBy(() -> Coppice.infer(HARD, thorough().run(run.build()).build()))
        .isInstanceOf(CancellationException.class);
    InferOptions.Builder again = thorough().run(run.listener(new Transcript()).build());
    Inference resumed = Coppice.infer(HARD, again.build());

    assertThat(Coppice.toNewick(resumed.tree())).isEqualTo(Coppice.toNewick(expected.tree()));
    assertThat(resumed).hasToString(expected.toString());
    assertThatThrownBy(() -> Coppice.infer(HARD, again.thorough(false).build()))
        .hasMessageContaining("--thorough");
  }

  @Test
  void refusesWhatCannotApply() {
    Tree tree = TestTrees.random(Shape.RANDOM, 50, 0, 1, new Random(1));

    assertThatThrownBy(() -> thorough().fixedTree(tree).build()).hasMessageContaining("--thorough");
    assertThatThrownBy(() -> Coppice.infer(HARD, thorough().method(InferenceMethod.BME).build()))
        .hasMessageContaining("--thorough applies only to --method ml");
    assertThatThrownBy(
            () -> ForestOptions.builder().thorough(true).method(ForestMethod.GLUE).build())
        .hasMessageContaining("--thorough applies only to --method trusted");
  }
}
