package org.coppice.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.testing.Newick;
import org.coppice.testing.TestTrees;
import org.coppice.testing.TestTrees.Shape;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Rooting;
import org.junit.jupiter.api.Test;

class ReplicateSupportTest {
  private static List<NumberedTree> numbered(List<Tree> trees, List<String> taxa) {
    return trees.stream().map(tree -> NumberedTree.of(tree, taxa)).toList();
  }

  private static BitSet clade(Tree tree, int node, List<String> taxa) {
    BitSet clade = new BitSet();
    IntStream.range(node, tree.cladeEnd(node))
        .filter(tree::isLeaf)
        .forEach(leaf -> clade.set(taxa.indexOf(tree.label(leaf))));
    return clade;
  }

  /** As Lemoine and others define it: the fewest taxa to move, over every edge of the replicate. */
  private static int literalDistance(BitSet side, Tree replicate, List<String> taxa, int count) {
    int least = count;
    for (int node = 0; node < replicate.nodeCount(); node++) {
      BitSet moved = clade(replicate, node, taxa);
      moved.xor(side);
      least = Math.min(least, Math.min(moved.cardinality(), count - moved.cardinality()));
    }
    return least;
  }

  /** Of any shape, with or without a root and polytomies. */
  private static Tree anyTree(int taxa, Random random) {
    Tree binary = TestTrees.random(Shape.values()[random.nextInt(3)], taxa, 0, 1, random);
    Tree tree = Polytomies.collapse(binary, random.nextBoolean() ? 0 : random.nextDouble());
    return random.nextBoolean() ? tree : Rooting.atMidpoint(tree);
  }

  /** Independent trees share next to nothing, so most replicates have only a few taxa swapped. */
  private static Tree near(Tree tree, Random random) {
    String[] labels =
        IntStream.range(0, tree.nodeCount()).mapToObj(tree::label).toArray(String[]::new);
    int[] leaves = IntStream.range(0, labels.length).filter(tree::isLeaf).toArray();
    for (int swaps = random.nextInt(4); swaps > 0; swaps--) {
      int one = leaves[random.nextInt(leaves.length)];
      int other = leaves[random.nextInt(leaves.length)];
      String first = labels[one];
      labels[one] = labels[other];
      labels[other] = first;
    }
    int[] parents = IntStream.range(0, labels.length).map(tree::parent).toArray();
    Tree swapped = Tree.of(parents, random.doubles(labels.length).toArray(), List.of(labels));
    return Rooting.atMidpoint(Polytomies.collapse(swapped, 0.2));
  }

  @Test
  void bothSupportsEqualTheirDefinitions() {
    Random random = new Random(21);
    int between = 0;
    for (int trial = 0; trial < 300; trial++) {
      List<String> taxa = TestTrees.names(3 + random.nextInt(40));
      Tree tree = anyTree(taxa.size(), random);
      List<Tree> replicates =
          List.of(anyTree(taxa.size(), random), near(tree, random), near(tree, random));
      boolean rooted = random.nextBoolean();
      int count = taxa.size() + (rooted ? 1 : 0);
      ReplicateSupport support = new ReplicateSupport(tree, taxa, rooted);
      Tree transfers = support.transfers(numbered(replicates, taxa), Job.serial());
      Tree proportions = support.proportions(numbered(replicates, taxa), Job.serial());
      for (int node = 1; node < tree.nodeCount(); node++) {
        BitSet side = clade(tree, node, taxa);
        int smaller = Math.min(side.cardinality(), count - side.cardinality());
        if (smaller < 2) {
          assertThat(transfers.support(node)).isEmpty();
          assertThat(proportions.support(node)).isEmpty();
          continue;
        }
        int[] distances =
            replicates.stream().mapToInt(one -> literalDistance(side, one, taxa, count)).toArray();
        double transfer = 1 - IntStream.of(distances).average().orElseThrow() / (smaller - 1);
        double share = IntStream.of(distances).filter(distance -> distance == 0).count() / 3.0;
        assertThat(transfers.support(node)).hasValueCloseTo(transfer, within(1e-12));
        assertThat(proportions.support(node)).hasValueCloseTo(share, within(1e-12));
        between += transfer > share + 0.01 ? 1 : 0;
      }
    }
    assertThat(between).isGreaterThan(500);
  }

  @Test
  void oneStrayTaxonCostsALargeCladeLittle() {
    Tree tree = Newick.parse("(((a,b),(c,d)),(e,f),(g,h));");
    List<NumberedTree> replicates =
        numbered(List.of(tree, Newick.parse("((b,(c,d)),(e,f),((a,g),h));")), tree.taxa());
    ReplicateSupport support = new ReplicateSupport(tree, tree.taxa(), false);
    assertThat(support.proportions(replicates, Job.serial()).label(1)).isEqualTo("0.500");
    assertThat(support.transfers(replicates, Job.serial()).label(1)).isEqualTo("0.833");
  }

  @Test
  void aLadderOfAnyDepthIsHandled() {
    Tree ladder = Rooting.unroot(Newick.parse(Newick.ladder(20_000)));
    Tree labelled =
        new ReplicateSupport(ladder, ladder.taxa(), false)
            .transfers(numbered(List.of(ladder), ladder.taxa()), Job.serial());
    assertThat(
            IntStream.range(1, ladder.nodeCount())
                .filter(node -> !ladder.isLeaf(node))
                .mapToObj(labelled::label)
                .distinct())
        .containsExactly("1.000");
  }
}
