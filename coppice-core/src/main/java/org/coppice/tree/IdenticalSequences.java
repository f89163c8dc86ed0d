package org.coppice.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.data.internal.RowAccess;
import org.coppice.data.internal.SparseRows;

/** The sets of identical rows in an alignment. The first row of a set represents it. */
public final class IdenticalSequences {
  private final Alignment representatives;
  private final Map<String, List<String>> members;

  /** Finds the sets, in O(n log n) comparisons of rows at worst. */
  public IdenticalSequences(Alignment alignment) {
    this(alignment, Constraint.NONE);
  }

  /** The same, but rows that a constraint treats differently are in different sets. */
  public IdenticalSequences(Alignment alignment, Constraint constraint) {
    members = new HashMap<>();
    ToLongFunction<String> places = constraint.places();
    Map<Integer, List<String>> sets =
        new TreeMap<>(
            orderOfRows(alignment)
                .thenComparingLong(taxon -> places.applyAsLong(alignment.taxa().get(taxon))));
    IntStream.Builder firsts = IntStream.builder();
    for (int taxon = 0; taxon < alignment.taxonCount(); taxon++) {
      List<String> set = sets.computeIfAbsent(taxon, first -> new ArrayList<>(1));
      set.add(alignment.taxa().get(taxon));
      if (set.size() == 1) {
        firsts.add(taxon);
      } else {
        members.put(set.get(0), set);
      }
    }
    representatives = members.isEmpty() ? alignment : alignment.select(firsts.build().toArray());
  }

  /** Some order in which only identical rows tie. Hashes settle nearly every comparison. */
  private static Comparator<Integer> orderOfRows(Alignment alignment) {
    int[] hash = new int[alignment.taxonCount()];
    Comparator<Integer> byHash = (a, b) -> Integer.compare(hash[a], hash[b]);
    Optional<SparseRows> sparse = RowAccess.sparse(alignment);
    if (sparse.isPresent()) {
      Arrays.setAll(hash, taxon -> sparse.get().row(taxon).hashCode());
      return byHash.thenComparing(sparse.get()::row);
    }
    for (int taxon = 0; taxon < hash.length; taxon++) {
      CRC32C checksum = new CRC32C();
      checksum.update(alignment.row(taxon));
      hash[taxon] = (int) checksum.getValue();
    }
    return byHash.thenComparing(
        (a, b) -> a.equals(b) ? 0 : Arrays.compare(alignment.row(a), alignment.row(b)));
  }

  private IdenticalSequences(Alignment representatives, Map<String, List<String>> members) {
    this.representatives = representatives;
    this.members = members;
  }

  /** No sets: every row stands for itself. */
  public static IdenticalSequences none(Alignment alignment) {
    return new IdenticalSequences(alignment, Map.of());
  }

  /** The alignment of one row for each set, in their original order. */
  public Alignment representatives() {
    return representatives;
  }

  /** The rows of {@link #representatives} that have copies. */
  public int[] repeated() {
    List<String> taxa = representatives.taxa();
    return IntStream.range(0, taxa.size()).filter(i -> members.containsKey(taxa.get(i))).toArray();
  }

  /** The other members of the set that one of the {@link #repeated} rows represents. */
  public List<String> copiesOf(int row) {
    List<String> set = Objects.requireNonNull(members.get(representatives.taxa().get(row)));
    return set.subList(1, set.size());
  }

  /**
   * Replaces each representative by a polytomy of its set, with lengths of exactly 0. A set whose
   * edge is 0 or below the cut-off hangs straight from the node above.
   */
  public Tree restoreAsPolytomies(Tree tree, double cutOff) {
    return restore(tree, cutOff, false);
  }

  /** Replaces each representative by a balanced binary clade of its set, with lengths of 0. */
  public Tree restoreResolved(Tree tree) {
    return restore(tree, 0, true);
  }

  private Tree restore(Tree tree, double cutOff, boolean binary) {
    Draft draft = new Draft();
    int[] copy = new int[tree.nodeCount()];
    for (int node = 0; node < copy.length; node++) {
      int above = node == 0 ? Tree.NONE : copy[tree.parent(node)];
      List<String> set = tree.isLeaf(node) ? members.get(tree.label(node)) : null;
      if (set == null) {
        copy[node] = draft.add(above, tree.length(node), NodeLabel.of(tree, node));
        continue;
      }
      boolean ownNode = binary || node == 0 || !Polytomies.isShort(tree.length(node), cutOff);
      int top = ownNode ? draft.add(above, tree.length(node), NodeLabel.NONE) : above;
      int[] places = draft.addScaffold(top, set.size(), binary ? 2 : set.size());
      for (int i = 0; i < places.length; i++) {
        draft.add(places[i], 0, NodeLabel.of(set.get(i)));
      }
    }
    return draft.build();
  }
}
