package org.coppice.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.coppice.testing.TestConstraints.keeps;
import static org.coppice.testing.TestConstraints.partOf;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.coppice.data.Tree;
import org.coppice.testing.Newick;
import org.coppice.testing.TestTrees;
import org.coppice.testing.TestTrees.Shape;
import org.junit.jupiter.api.Test;

class MendingTest {
  private final Random random = new Random(1);

  private Tree tree(int taxa) {
    return TestTrees.random(Shape.values()[random.nextInt(3)], taxa, 0.1, 1, random);
  }

  @Test
  void anyGuideComesToKeepAnyConstraint() {
    for (int trial = 0; trial < 300; trial++) {
      int taxa = 4 + random.nextInt(25);
      Tree guide = tree(taxa);
      Tree required = partOf(tree(taxa), random);
      Constraint constraint = Constraint.of(List.of(required));
      Tree mended = constraint.mend(guide);

      assertThat(constraint.brokenBy(guide) == 0).isEqualTo(keeps(guide, required));
      assertThat(keeps(mended, required)).isTrue();
      assertThat(mended.taxa()).containsExactlyInAnyOrderElementsOf(guide.taxa());
      assertThat(mended.nodeCount()).isEqualTo(2 * taxa - 2);
      assertThat(keeps(constraint.contract(mended, node -> true), required)).isTrue();
      assertThat(TestTrees.splits(constraint.contract(mended, node -> true)))
          .hasSameSizeAs(TestTrees.splits(required));
    }
  }

  @Test
  void aGuideThatKeepsTheConstraintKeepsItsEdgesAndOnlyGainsTheTaxaThatItLacks() {
    for (int trial = 0; trial < 300; trial++) {
      int taxa = 6 + random.nextInt(25);
      Tree whole = tree(taxa);
      Tree required = Rooting.unroot(partOf(whole, random));
      int known = trial % 2 == 0 ? taxa : 3 + random.nextInt(taxa - 3);
      Tree guide = Rooting.unroot(Restriction.to(whole, TestTrees.names(known)));
      Tree mended = Mending.of(guide, required);

      assertThat(keeps(mended, required)).isTrue();
      Map<BitSet, Double> edges = TestTrees.edges(Restriction.to(mended, guide.taxa()));
      assertThat(edges.keySet()).isEqualTo(TestTrees.edges(guide).keySet());
      TestTrees.edges(guide)
          .forEach((split, length) -> assertThat(edges.get(split)).isCloseTo(length, within(1e-9)));
    }
  }

  @Test
  void severalTreesOnDifferentTaxaAreKeptAtOnce() {
    for (int trial = 0; trial < 40; trial++) {
      int taxa = 8 + random.nextInt(40);
      Tree whole = tree(taxa);
      List<Tree> required =
          Stream.generate(() -> partOf(whole, random)).limit(2 + trial % 8).toList();
      Tree mended = Constraint.of(required).mend(tree(taxa));

      assertThat(required).allMatch(one -> keeps(mended, one));
    }
  }

  @Test
  void aScatteredCladeGathersWhereMostOfItLies() {
    Tree guide = Newick.parse("(((a,b),(c,v)),(w,x),(y,(z,d)));");
    Tree mended = Mending.of(guide, Newick.parse("((a,b,c,d),v,w,x,y,z);"));

    assertThat(TestTrees.splits(mended))
        .isEqualTo(TestTrees.splits(Newick.parse("((((a,b),c),d),(v,((w,x),(y,z))));")))
        .hasSize(6);
  }

  @Test
  void aDeepConstraintNeedsNoRecursion() {
    Constraint ladder = Constraint.of(List.of(Newick.parse(Newick.ladder(10_000))));
    Tree guide = TestTrees.random(Shape.CATERPILLAR, 12_000, 0.1, 1, random);

    assertThat(ladder.brokenBy(guide)).isGreaterThan(9_900);
    assertThat(ladder.brokenBy(ladder.mend(guide))).isZero();
  }
}
