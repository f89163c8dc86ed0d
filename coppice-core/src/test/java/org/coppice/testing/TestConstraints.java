package org.coppice.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.coppice.data.Tree;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Restriction;

/** Random constraints, and the definition of keeping one. */
public final class TestConstraints {
  private TestConstraints() {}

  /** A tree cut down to four or more of its taxa, or all, with some of its edges contracted. */
  public static Tree partOf(Tree tree, Random random) {
    List<String> taxa = new ArrayList<>(tree.taxa());
    Collections.shuffle(taxa, random);
    int count = random.nextInt(3) == 0 ? taxa.size() : 4 + random.nextInt(taxa.size() - 3);
    double contracted = 0.8 * random.nextDouble();
    return Polytomies.contract(
        Restriction.to(tree, taxa.subList(0, count)), node -> random.nextDouble() < contracted);
  }

  /** Whether a tree, cut down to a constraint's taxa, has all its splits. */
  public static boolean keeps(Tree tree, Tree constraint) {
    return tree.taxa().containsAll(constraint.taxa())
        && TestTrees.splits(Restriction.to(tree, constraint.taxa()))
            .containsAll(TestTrees.splits(constraint));
  }
}
