package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.data.Partition;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.pipeline.TreeResult;
import org.coppice.progress.Listener;
import org.coppice.testing.ByteCluster;
import org.coppice.testing.Newick;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestTrees;
import org.coppice.testing.Transcript;
import org.coppice.tree.Constraint;
import org.coppice.tree.Restriction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BootstrapTest {
  @TempDir Path folder;

  private static Alignment evolved(Alphabet alphabet, int taxa, int sites) {
    Random random = new Random(taxa);
    Tree tree = TestTrees.random(TestTrees.Shape.RANDOM, taxa, 0.005, 0.1, random);
    return TestAlignments.evolve(tree, alphabet, sites, random);
  }

  private static InferOptions.Builder options(int replicates) {
    return InferOptions.builder().bootstrap(replicates);
  }

  private static String all(Tree tree, List<Tree> replicates) {
    return Coppice.toNewick(tree) + replicates.stream().map(Coppice::toNewick).toList();
  }

  private static String all(Inference result) {
    return all(result.tree(), result.bootstrapTrees());
  }

  private static double[] supports(Tree tree) {
    return IntStream.range(1, tree.nodeCount())
        .mapToObj(tree::support)
        .flatMapToDouble(support -> support.stream())
        .toArray();
  }

  /** Four rows that are alike at 60 sites, and then have these. */
  private static Alignment quartet(String... ends) {
    return TestAlignments.of(
        Alphabet.DNA,
        Arrays.stream(ends).map(end -> "ACGT".repeat(15) + end).toArray(String[]::new));
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodGivesTheSameTreesOnThreadsAndOnACluster(InferenceMethod method) {
    Alignment data = evolved(Alphabet.DNA, 9, 200);
    InferOptions.Builder options = options(4).method(method);
    Inference result =
        Coppice.infer(data, options.run(RunOptions.builder().threads(3).build()).build());
    assertThat(result.supportMeasure()).hasValue(SupportMeasure.BOOTSTRAP);
    assertThat(result.bootstrapTrees().stream().map(Coppice::toNewick))
        .hasSize(4)
        .doesNotHaveDuplicates();
    assertThat(supports(result.tree())).contains(1);
    Alignment reversed = data.select(IntStream.range(0, 9).map(row -> 8 - row).toArray());
    assertThat(onCluster(reversed, options)).isEqualTo(all(result));
  }

  private static String onCluster(Alignment data, InferOptions.Builder options) {
    ByteCluster cluster = new ByteCluster(2);
    try (Job job = new Job(1, RunOptions.DEFAULT_SEED, Listener.SILENT, null, cluster)) {
      TreeResult result = options.build().request.run(data, job);
      assertThat(cluster.bundles).isNotEmpty();
      return all(result.tree(), result.replicates().orElseThrow().trees());
    }
  }

  @Test
  void mixedPartitionsAMatrixFileAndAConstraintTravel() throws IOException {
    Path matrix =
        Files.writeString(folder.resolve("own.paml"), "1 2 ".repeat(95) + "0.05 ".repeat(20));
    Alignment data =
        Alignment.join(
            List.of(Partition.ofRange("first gene", 0, 80), Partition.ofRange("protein", 80, 120)),
            List.of(evolved(Alphabet.DNA, 6, 80), evolved(Alphabet.PROTEIN, 6, 40)));
    InferOptions.Builder options =
        options(2)
            .model("HKY+G4{0.8}: 'first gene', " + matrix + "+I: protein")
            .constraint(Newick.parse("((t0,t5),t1,t2);"));
    assertThat(onCluster(data, options)).isEqualTo(all(Coppice.infer(data, options.build())));
  }

  @ParameterizedTest
  @EnumSource(names = {"ML", "NJ"})
  void anEdgeOfOneSiteIsSupportedOnlyWhereThatSiteIsDrawn(InferenceMethod method) {
    Inference result =
        Coppice.infer(
            quartet("AC", "AA", "GA", "GA"),
            options(100).method(method).model("jc").gammaShape(Double.POSITIVE_INFINITY).build());
    // The last two rows are identical, and the edge is that of their clade.
    assertThat(supports(result.tree()))
        .containsExactly(new double[] {1 - Math.exp(-1)}, within(0.12));
  }

  @ParameterizedTest
  @EnumSource(names = {"ML", "NJ", "UPGMA"})
  void anEdgeThatOnlyResolvesAPolytomyHasNoSupport(InferenceMethod method) {
    Inference result =
        Coppice.infer(quartet("A", "A", "A", "A"), options(5).method(method).binary(true).build());
    assertThat(supports(result.tree())).containsOnly(0);
  }

  /** The last row has only sites at which the others are alike, so it fits beside any of them. */
  @ParameterizedTest
  @EnumSource(names = {"ML", "NJ", "UPGMA"})
  void tiesDoNotFollowTheNames(InferenceMethod method) {
    String shared = "ACGT".repeat(15);
    String[] rows = new String[5];
    for (int row = 0; row < 4; row++) {
      rows[row] = shared + "A".repeat(10 * row) + "C".repeat(10) + "A".repeat(30 - 10 * row);
    }
    rows[4] = shared + "-".repeat(40);
    Alignment data = TestAlignments.of(Alphabet.DNA, rows);
    Inference result = Coppice.infer(data, options(40).method(method).binary(true).build());
    assertThat(Arrays.stream(supports(result.tree())))
        .isNotEmpty()
        .allMatch(support -> support < 0.6);
  }

  @Test
  void theLabelsAreTheSharesOfTheTreesWhateverTheRoot() {
    Alignment data = evolved(Alphabet.DNA, 14, 120);
    for (InferOptions.Builder options :
        List.of(options(10), options(10).midpoint(true), options(10).outgroup(List.of("t3")))) {
      Inference result = Coppice.infer(data, options.method(InferenceMethod.BME).build());
      Tree tree = result.tree();
      List<String> sorted = tree.taxa().stream().sorted().toList();
      List<Set<BitSet>> found = result.bootstrapTrees().stream().map(TestTrees::splits).toList();
      for (int node = 1; node < tree.nodeCount(); node++) {
        BitSet side = new BitSet();
        IntStream.range(node, tree.cladeEnd(node))
            .filter(tree::isLeaf)
            .forEach(leaf -> side.set(sorted.indexOf(tree.label(leaf))));
        side.flip(0, side.get(0) ? sorted.size() : 0);
        if (TestTrees.splits(tree).contains(side)) {
          assertThat(tree.support(node))
              .hasValue(found.stream().filter(splits -> splits.contains(side)).count() / 10.0);
        }
      }
    }
  }

  @Test
  void replicatesKnowNothingOfAGivenTree() {
    Alignment data = evolved(Alphabet.DNA, 8, 400);
    Tree wrong = Newick.parse(Newick.ladder(8));
    Inference free = Coppice.infer(data, options(3).build());
    Inference fixed = Coppice.infer(data, options(3).fixedTree(wrong).build());
    Inference started = Coppice.infer(data, options(3).startTree(wrong).build());
    assertThat(all(wrong, fixed.bootstrapTrees()))
        .isEqualTo(all(wrong, free.bootstrapTrees()))
        .isEqualTo(all(wrong, started.bootstrapTrees()));
    assertThat(TestTrees.splits(fixed.tree())).isEqualTo(TestTrees.splits(wrong));
    assertThat(supports(fixed.tree())).contains(0);
  }

  @Test
  void replicatesKeepAConstraintWhoseEdgesGetNoLabel() {
    Alignment some = evolved(Alphabet.DNA, 9, 200);
    Alignment data = withRow(some, "empty", new byte[0]);
    Tree forced = Newick.parse("((t0,t1,empty),(t2,t3),t4,t5,t6,t7,t8);");
    Inference result = Coppice.infer(data, options(5).constraint(forced).build());
    Constraint constraint = Constraint.ofAny(forced);
    assertThat(result.bootstrapTrees()).allMatch(tree -> constraint.brokenBy(tree) == 0);
    assertThat(constraint.forcedEdges(result.tree()).stream())
        .hasSize(2)
        .allMatch(node -> result.tree().support(node).isEmpty());
    assertThat(supports(result.tree())).isNotEmpty();
  }

  /** With one more row, which has these codes and then gaps. */
  private static Alignment withRow(Alignment data, String name, byte[] start) {
    Alignment.Builder rows = Alignment.builder(data.alphabet());
    IntStream.range(0, data.taxonCount())
        .forEach(row -> rows.add(data.taxa().get(row), data.row(row)));
    byte[] codes = Arrays.copyOf(start, data.siteCount());
    Arrays.fill(codes, start.length, codes.length, (byte) data.alphabet().code("-"));
    return rows.add(name, codes).build();
  }

  @Test
  void anEmptyRowIsInEveryTreeAndChangesNoLabel() {
    Alignment data = evolved(Alphabet.DNA, 9, 150);
    Inference without = Coppice.infer(data, options(4).build());
    Inference with = Coppice.infer(withRow(data, "empty", new byte[3]), options(4).build());
    assertThat(with.bootstrapTrees()).allMatch(tree -> tree.taxa().contains("empty"));
    assertThat(supports(Restriction.to(with.tree(), data.taxa())))
        .containsExactlyInAnyOrder(supports(without.tree()));
  }

  @ParameterizedTest
  @EnumSource(names = {"ML", "NJ"})
  void aReplicateMayLackAllOfATaxonOrAllThatVaries(InferenceMethod method) {
    Alignment sparse = TestAlignments.of(Alphabet.DNA, "AAC", "AGC", "CGT", "C--", "-G-");
    Alignment snp =
        TestAlignments.of(Alphabet.DNA, "A", "A", "C", "C").withConstantSites(9, 9, 9, 9);
    for (Alignment data : List.of(sparse, snp)) {
      Inference result = Coppice.infer(data, options(30).method(method).build());
      assertThat(result.bootstrapTrees()).allMatch(tree -> tree.taxa().size() == data.taxonCount());
      assertThat(supports(result.tree())).isNotEmpty().doesNotContain(1);
    }
  }

  @Test
  void aReplicateUnderAscMayDrawMostlyConstantSites() {
    Alignment data = TestAlignments.of(Alphabet.DNA, "AAAC", "AAAT", "A-CT", "AACT");
    assertThat(Coppice.infer(data, options(30).model("JC+ASC").build()).bootstrapTrees())
        .hasSize(30);
  }

  @Test
  void aCheckpointKeepsTheFinishedReplicatesForEitherSupport() {
    Alignment data = evolved(Alphabet.DNA, 12, 100);
    InferOptions.Builder options = options(10).method(InferenceMethod.NJ);
    RunOptions.Builder run = RunOptions.builder().threads(1).checkpoint(folder);
    assertThatThrownBy(
            () -> Coppice.infer(data, options.run(run.listener(new Counter(6)).build()).build()))
        .isInstanceOf(CancellationException.class);
    Counter counter = new Counter(10);
    options.supportMeasure(SupportMeasure.TRANSFER);
    Inference resumed = Coppice.infer(data, options.run(run.listener(counter).build()).build());
    assertThat(counter.finished).hasValueBetween(1, 4);
    assertThat(counter.warnings).isEmpty();
    assertThat(all(resumed))
        .isEqualTo(all(Coppice.infer(data, options.run(RunOptions.builder().build()).build())));
    assertThatThrownBy(() -> Coppice.infer(data, options.bootstrap(11).run(run.build()).build()))
        .hasMessageContaining("--bootstrap");
  }

  /** Counts the replicates that a run builds, and cancels it after so many. */
  private static final class Counter extends Transcript {
    /** The stage reports twice before its first replicate. */
    final AtomicInteger finished = new AtomicInteger(-2);

    private final int most;

    Counter(int most) {
      this.most = most;
    }

    @Override
    public void progress(String stage, double fraction) {
      finished.addAndGet(stage.equals("Bootstrap replicates") ? 1 : 0);
    }

    @Override
    public boolean isCancelled() {
      return finished.get() >= most;
    }
  }

  @Test
  void probabilitiesCanStayTheLabels() {
    Alignment data = evolved(Alphabet.DNA, 8, 100);
    Inference plain = Coppice.infer(data, options(0).build());
    Inference both =
        Coppice.infer(data, options(2).supportMeasure(SupportMeasure.PROBABILITY).build());
    assertThat(Coppice.toNewick(both.tree())).isEqualTo(Coppice.toNewick(plain.tree()));
    assertThat(both.supportMeasure()).hasValue(SupportMeasure.PROBABILITY);
    assertThat(plain.bootstrapTrees()).isEmpty();
    Inference bare = Coppice.infer(data, options(2).support(false).build());
    assertThat(bare.supportMeasure()).isEmpty();
    assertThat(supports(bare.tree())).isEmpty();
    Inference resampled = Coppice.infer(data, options(2).ancestors(true).build());
    assertThat(Coppice.toNewick(resampled.trust(0.01).orElseThrow().tree()))
        .isEqualTo(Coppice.toNewick(plain.trust(0.01).orElseThrow().tree()));
  }

  @Test
  void whatCannotBeDoneIsRefusedWithItsRemedy() {
    Alignment data = evolved(Alphabet.DNA, 5, 60);
    assertThatThrownBy(() -> options(-1).build()).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> options(0).supportMeasure(SupportMeasure.TRANSFER).build())
        .hasMessageContaining("Add --bootstrap");
    assertThatThrownBy(
            () ->
                Coppice.infer(
                    Coppice.distances(data, DistanceOptions.builder().build()), options(2).build()))
        .hasMessageContaining("Give the alignment");
    InferOptions.Builder probable = options(0).supportMeasure(SupportMeasure.PROBABILITY);
    assertThatThrownBy(() -> Coppice.infer(data, probable.method(InferenceMethod.NJ).build()))
        .hasMessageContaining("only to --method ml");
    assertThatThrownBy(() -> Coppice.infer(data, probable.support(false).build()))
        .hasMessageContaining("not both");
  }
}
