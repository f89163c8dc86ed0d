package org.coppice.cli.fasttree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.tree.Constraint;

/**
 * FastTree's constraints: an alignment in which each column is a split, of the taxa with a 0 from
 * those with a 1. Columns that name the same taxa become one tree.
 */
final class ConstraintColumns {
  /**
   * One column.
   *
   * @param clade the side without the first of the taxa that it names
   */
  private record Column(int number, BitSet clade) {}

  private ConstraintColumns() {}

  static Constraint of(Alignment columns) {
    // In the order of their names, so that the order of the rows makes no difference.
    List<String> taxa = columns.taxa().stream().sorted().toList();
    BitSet[][] sides = sides(columns, taxa);
    Map<BitSet, List<Column>> byTaxa = new LinkedHashMap<>();
    for (int site = 0; site < sides.length; site++) {
      BitSet named = (BitSet) sides[site][0].clone();
      named.or(sides[site][1]);
      if (Arrays.stream(sides[site]).allMatch(side -> side.cardinality() > 1)) {
        BitSet clade = sides[site][sides[site][0].get(named.nextSetBit(0)) ? 1 : 0];
        byTaxa.computeIfAbsent(named, unused -> new ArrayList<>()).add(new Column(site + 1, clade));
      }
    }
    // The star asks nothing, but has every name checked against the data.
    BitSet all = new BitSet();
    all.set(0, taxa.size());
    byTaxa.putIfAbsent(all, List.of());
    List<Tree> trees = new ArrayList<>();
    byTaxa.forEach((named, own) -> trees.add(tree(named, own, taxa)));
    return Constraint.of(trees);
  }

  /** By site and state, the places of the taxa that have it. */
  private static BitSet[][] sides(Alignment columns, List<String> taxa) {
    BitSet[][] sides = new BitSet[columns.siteCount()][];
    Arrays.setAll(sides, site -> new BitSet[] {new BitSet(), new BitSet()});
    for (int taxon = 0; taxon < taxa.size(); taxon++) {
      int place = Collections.binarySearch(taxa, columns.taxa().get(taxon));
      byte[] row = columns.row(taxon);
      for (int site = 0; site < row.length; site++) {
        if (row[site] == 0 || row[site] == 1) {
          sides[site][row[site]].set(place);
        }
      }
    }
    return sides;
  }

  /** From the largest clade down, each must lie within one of the nodes so far. */
  private static Tree tree(BitSet named, List<Column> columns, List<String> taxa) {
    List<Column> falling = new ArrayList<>(columns);
    falling.sort(Comparator.comparingInt(column -> -column.clade.cardinality()));
    int[] leaves = named.stream().toArray();
    int root = leaves.length;
    int[] parent = new int[root + 1 + falling.size()];
    Arrays.fill(parent, root);
    parent[root] = Tree.NONE;
    for (int index = 0; index < falling.size(); index++) {
      int node = root + 1 + index;
      int[] members =
          falling.get(index).clade.stream().map(one -> Arrays.binarySearch(leaves, one)).toArray();
      parent[node] = IntStream.of(members).map(leaf -> parent[leaf]).max().orElseThrow();
      for (int leaf : members) {
        if (parent[leaf] != parent[node]) {
          throw contradiction(falling.get(parent[node] - root - 1), falling.get(index));
        }
        parent[leaf] = node;
      }
    }
    return Tree.of(
        parent, new double[parent.length], IntStream.of(leaves).mapToObj(taxa::get).toList());
  }

  private static InputException contradiction(Column one, Column other) {
    return new InputException(
        "Columns %s and %s of the constraints contradict each other. Coppice keeps every split, so take one of them out."
            .formatted(Math.min(one.number, other.number), Math.max(one.number, other.number)));
  }
}
