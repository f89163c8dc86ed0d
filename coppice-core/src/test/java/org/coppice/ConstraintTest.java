package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.coppice.testing.TestConstraints.keeps;
import static org.coppice.testing.TestConstraints.partOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.testing.ByteCluster;
import org.coppice.testing.Newick;
import org.coppice.testing.PlainModel;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.testing.TestTrees.Shape;
import org.coppice.testing.Transcript;
import org.coppice.tree.Restriction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConstraintTest {
  private static final Tree TRUTH =
      Newick.parse("(((a:.1,b:.1):.1,(c:.1,d:.1):.1):.1,(e:.1,f:.1):.1,(g:.1,(h:.1,i:.1):.1):.1);");
  private static final Alignment DATA =
      TestAlignments.evolve(TRUTH, Alphabet.DNA, 1500, new Random(1));
  private static final Tree FALSE = Newick.parse("((a,h),b,c,d,e,f,g,i);");

  private final Random random = new Random(1);
  private final Transcript said = new Transcript();

  private InferOptions.Builder keeping(Tree constraint) {
    return InferOptions.builder()
        .model("JC+FQ")
        .constraint(constraint)
        .run(RunOptions.builder().threads(1).listener(said).build());
  }

  /** The alignment with some rows made copies of others, and some emptied. */
  private Alignment withCopiesAndEmptyRows(Alignment data) {
    Alignment.Builder rows = Alignment.builder(data.alphabet());
    for (int taxon = 0; taxon < data.taxonCount(); taxon++) {
      int lot = taxon < 3 ? -1 : random.nextInt(8);
      byte[] row = data.row(lot == 0 || lot == 1 ? lot : taxon);
      if (lot == 2) {
        Arrays.fill(row, (byte) data.alphabet().code("-"));
      }
      rows.add(data.taxa().get(taxon), row);
    }
    return rows.build();
  }

  @Test
  void noRandomConstraintIsEverBroken() {
    for (int trial = 0; trial < 32; trial++) {
      // The largest trees are cut into pieces, and those with many sites are close genomes.
      boolean areGenomes = trial == 1;
      int taxa = areGenomes || trial % 16 == 0 ? 110 : 5 + random.nextInt(20);
      Tree truth = TestTrees.random(Shape.RANDOM, taxa, 0, areGenomes ? 3e-4 : 0.08, random);
      Alignment data =
          withCopiesAndEmptyRows(
              TestAlignments.evolve(truth, Alphabet.DNA, areGenomes ? 12_000 : 100, random));
      Tree constraint = partOf(TestTrees.random(Shape.RANDOM, taxa, 0, 1, random), random);
      boolean binary = random.nextBoolean();
      int root = random.nextInt(3);
      InferOptions options =
          keeping(constraint)
              .binary(binary)
              .thorough(trial % 6 == 2)
              .midpoint(root == 1)
              .outgroup(root == 2 ? data.taxa().subList(0, 2) : List.of())
              .startTree(trial % 5 == 0 ? truth : null)
              .build();
      Tree tree = Coppice.infer(data, options).tree();

      assertThat(keeps(tree, constraint)).as("trial %d", trial).isTrue();
      assertThat(tree.taxa()).containsExactlyInAnyOrderElementsOf(data.taxa());
      if (binary) {
        assertThat(TestTrees.splits(tree)).hasSize(taxa - 3);
      }
    }
  }

  @Test
  void aTrueConstraintCostsNoRecall() {
    double gain = 0;
    for (int trial = 0; trial < 4; trial++) {
      Tree truth = TestTrees.random(Shape.RANDOM, 60, 0.003, 0.08, random);
      Alignment data = TestAlignments.evolve(truth, Alphabet.DNA, 200, random);
      Tree free = Coppice.infer(data, keeping(null).binary(true).build()).tree();
      Tree kept = Coppice.infer(data, keeping(partOf(truth, random)).binary(true).build()).tree();
      gain += TestTrees.recall(truth, kept) - TestTrees.recall(truth, free);
    }
    assertThat(gain).isPositive();
  }

  @Test
  void aConstraintThatTheTreeHasAnywayChangesNothing() {
    Tree rooted = Newick.parse("((a:5,c:5)x:2,((g:1,h:1)100:3,e:0):1)root;");

    assertThat(Coppice.toNewick(Coppice.infer(DATA, keeping(rooted).build()).tree()))
        .isEqualTo(Coppice.toNewick(Coppice.infer(DATA, keeping(null).build()).tree()));
    assertThat(said.warnings).isEmpty();
  }

  private static double supportOf(Tree tree, String... clade) {
    for (int node = 1; node < tree.nodeCount(); node++) {
      Set<String> side =
          IntStream.range(node, tree.cladeEnd(node))
              .filter(tree::isLeaf)
              .mapToObj(tree::label)
              .collect(Collectors.toSet());
      boolean isRest =
          side.size() + clade.length == tree.taxa().size()
              && Arrays.stream(clade).noneMatch(side::contains);
      if (isRest || side.equals(Set.of(clade))) {
        return tree.support(node).orElseThrow();
      }
    }
    throw new AssertionError("No such clade.");
  }

  @Test
  void aFalseForcedEdgeIsLabelledAsFalseAndIsNotInTheForest() {
    Inference result = Coppice.infer(DATA, keeping(FALSE).build());

    assertThat(supportOf(result.tree(), "a", "h")).isLessThan(0.01);
    assertThat(supportOf(result.tree(), "e", "f")).isGreaterThan(0.99);
    assertThat(result.logLikelihood().orElseThrow())
        .isCloseTo(
            new PlainModel(TestModels.JC.model).logLikelihood(result.tree(), DATA, 1), within(0.1));
    assertThat(said.notes).anyMatch(note -> note.contains("lacks 1 of its 1 split"));
    List<Tree> forest =
        Coppice.forest(DATA, ForestOptions.builder().constraint(FALSE).build()).forest().trees();
    assertThat(TestTrees.splits(forest.get(0))).isNotEmpty();
    for (Tree piece : forest) {
      assertThat(TestTrees.splits(piece))
          .isSubsetOf(TestTrees.splits(Restriction.to(TRUTH, piece.taxa())));
    }
  }

  @Test
  void aForcedEdgeOfNoLengthStaysAndIsNotRatedAsATie() {
    Tree constraint = Newick.parse("((a,b,e,f),c,d,g,h,i);");
    for (boolean binary : new boolean[] {false, true}) {
      Tree tree = Coppice.infer(DATA, keeping(constraint).binary(binary).build()).tree();
      BitSet split = TestTrees.splits(constraint).iterator().next();

      assertThat(TestTrees.edges(tree)).containsEntry(split, 0.0);
      assertThat(supportOf(tree, "a", "b", "e", "f")).isLessThan(0.01);
    }
  }

  @Test
  void sequencesThatAreAllTheSameOrAllEmptyStillKeepIt() {
    for (String row : List.of("ACGTACGT", "--------")) {
      Alignment data = TestAlignments.of(Alphabet.DNA, row, row, row, row, row);
      List<String> taxa = data.taxa();
      Tree constraint =
          Newick.parse(
              "((%s,%s),%s,%s);".formatted(taxa.get(0), taxa.get(3), taxa.get(1), taxa.get(2)));
      Tree tree = Coppice.infer(data, keeping(constraint).build()).tree();

      assertThat(keeps(tree, constraint)).isTrue();
      assertThat(IntStream.range(0, tree.nodeCount()).mapToDouble(n -> tree.support(n).orElse(0)))
          .allMatch(support -> support < 0.5);
    }
  }

  @Test
  void threadsAClusterAndACheckpointGiveTheSameBytes(@TempDir Path folder) throws IOException {
    Tree truth = TestTrees.random(Shape.RANDOM, 70, 0.01, 0.08, random);
    Alignment data =
        withCopiesAndEmptyRows(TestAlignments.evolve(truth, Alphabet.DNA, 100, random));
    Tree constraint = TestTrees.random(Shape.RANDOM, 50, 0, 1, random);
    InferOptions.Builder options = keeping(constraint);
    String expected = Coppice.toNewick(Coppice.infer(data, options.build()).tree());
    try (Job job =
        new Job(2, RunOptions.DEFAULT_SEED, new Transcript(), null, new ByteCluster(4))) {
      assertThat(Coppice.toNewick(options.build().request.run(data, job).tree()))
          .isEqualTo(expected);
    }
    RunOptions.Builder run = RunOptions.builder().threads(3).checkpoint(folder);
    Transcript stoppingAfterTheSearch =
        new Transcript() {
          @Override
          public boolean isCancelled() {
            return notes.stream().anyMatch(note -> note.startsWith("Without the constraint"));
          }
        };
    options.run(run.listener(stoppingAfterTheSearch).build());
    assertThatThrownBy(() -> Coppice.infer(data, options.build()))
        .isInstanceOf(CancellationException.class);
    assertThat(keeps(Newick.parse(Files.readString(folder.resolve("best.nwk"))), constraint))
        .isTrue();
    options.run(run.listener(new Transcript()).build());
    assertThat(Coppice.toNewick(Coppice.infer(data, options.build()).tree())).isEqualTo(expected);
    assertThatThrownBy(() -> Coppice.infer(data, options.constraint(truth).build()))
        .hasMessageContaining("--constraint");
  }

  @Test
  void warnsOfAStartTreeThatBreaksItAndOfAConstraintWithNoSplit() {
    Coppice.infer(DATA, keeping(FALSE).startTree(TRUTH).build());
    Coppice.infer(DATA, keeping(Newick.parse("((a,b),c);")).build());

    assertThat(said.warnings).hasSize(2);
    assertThat(said.warnings.get(0)).contains("The start tree lacks 1 of");
    assertThat(said.warnings.get(1)).contains("changes nothing");
  }

  @Test
  void refusesWhatCannotApply() {
    assertThatThrownBy(() -> Coppice.infer(DATA, keeping(Newick.parse("((a,x),b,y);")).build()))
        .hasMessageContaining("the alignment lacks: 'x', 'y'");
    assertThatThrownBy(() -> keeping(FALSE).fixedTree(TRUTH).build())
        .hasMessageContaining("--constraint");
    assertThatThrownBy(() -> Coppice.infer(DATA, keeping(FALSE).method(InferenceMethod.NJ).build()))
        .hasMessageContaining("--constraint applies only to --method ml");
    assertThatThrownBy(() -> ForestOptions.builder().constraint(FALSE).tree(TRUTH).build())
        .hasMessageContaining("not both");
    assertThatThrownBy(
            () -> ForestOptions.builder().constraint(FALSE).method(ForestMethod.GLUE).build())
        .hasMessageContaining("--constraint applies only to --method trusted");
  }
}
