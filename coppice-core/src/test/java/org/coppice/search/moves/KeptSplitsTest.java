package org.coppice.search.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.coppice.data.Tree;
import org.coppice.testing.TestConstraints;
import org.coppice.testing.TestTrees;
import org.coppice.testing.TestTrees.Shape;
import org.coppice.tree.Constraint;
import org.coppice.tree.Topology;
import org.junit.jupiter.api.Test;

/** Holds the filter to making each move and looking at the result. */
class KeptSplitsTest {
  private static final List<String> TAXA = TestTrees.names(11);

  private final Random random = new Random(1);
  private final int[] verdicts = new int[2];
  private List<Tree> required = List.of();
  private Topology tree = new Topology(2);
  private MoveFilter filter = MoveFilter.any();

  @Test
  void forbidsExactlyTheMovesThatBreakTheConstraint() {
    for (int trial = 0; trial < 25; trial++) {
      Tree whole = TestTrees.random(Shape.RANDOM, TAXA.size(), 0.1, 1, random);
      Tree first = TestConstraints.partOf(whole, random);
      required =
          trial % 3 == 0 ? List.of(first, TestConstraints.partOf(whole, random)) : List.of(first);
      tree = Topology.of(whole, TAXA);
      filter = KeptSplits.of(Constraint.of(required), TAXA, tree);
      for (int node = tree.tipCount(); node < tree.nodeCount(); node++) {
        for (int slot = 0; slot < 3; slot++) {
          int subtree = tree.neighbour(node, slot);
          follow(subtree, node, node, tree.left(node, subtree), true);
          follow(subtree, node, node, tree.right(node, subtree), true);
          if (!tree.isTip(subtree)) {
            assertThat(filter.mayInterchange(tree, node, subtree))
                .isEqualTo(
                    isKeptOn(tree.left(node, subtree), node, subtree, tree.left(subtree, node)));
          }
        }
      }
    }
    assertThat(Math.min(verdicts[0], verdicts[1])).isGreaterThan(1000);
  }

  private void follow(int subtree, int attachment, int near, int far, boolean isOpen) {
    if (!tree.isTip(far)) {
      boolean allowed = isOpen && filter.mayCross(subtree, attachment, near, far);
      for (int next : new int[] {tree.left(far, near), tree.right(far, near)}) {
        assertThat(allowed).isEqualTo(isKeptOn(subtree, attachment, far, next));
        verdicts[allowed ? 1 : 0]++;
        follow(subtree, attachment, far, next, allowed);
      }
    }
  }

  private boolean isKeptOn(int subtree, int attachment, int near, int far) {
    Topology moved = tree.copy();
    int left = tree.left(attachment, subtree);
    int right = tree.right(attachment, subtree);
    moved.disconnect(left, attachment);
    moved.disconnect(right, attachment);
    moved.connect(left, right, 1);
    moved.disconnect(near, far);
    moved.connect(near, attachment, 1);
    moved.connect(far, attachment, 1);
    Tree result = moved.toTree(TAXA);
    return required.stream().allMatch(one -> TestConstraints.keeps(result, one));
  }
}
