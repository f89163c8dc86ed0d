package org.coppice.search.moves;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.data.Tree;
import org.coppice.job.Encoder;
import org.coppice.tree.SplitKeys;
import org.coppice.tree.Topology;

/**
 * The filter that lets only lengths change.
 *
 * @param places a number for each node. Neighbours with the same number are one polytomy of the
 *     user's tree, which the binary tree of the search shows by an edge of no length.
 */
@SuppressWarnings("ArrayRecordComponent")
public record FixedTopology(int[] places) implements MoveFilter {
  /** Every edge of this tree gets a length. */
  public static FixedTopology of(Topology tree) {
    return new FixedTopology(IntStream.range(0, tree.nodeCount()).toArray());
  }

  /** Only the edges that the user's tree has get a length. The binary tree must resolve it. */
  public static FixedTopology of(Topology tree, Tree given, List<String> taxa) {
    long[] givenClades = SplitKeys.ofClades(given, SplitKeys.byName(taxa));
    Set<Long> splits =
        Arrays.stream(givenClades)
            .mapToObj(clade -> SplitKeys.ofSplit(clade, givenClades[0]))
            .collect(Collectors.toSet());
    Topology.Walk walk = tree.walkFrom(0);
    long[] clades = SplitKeys.ofClades(tree, walk, SplitKeys.ofTaxa(taxa.size()));
    int[] places = new int[tree.nodeCount()];
    for (int place = 1; place < walk.size(); place++) {
      int node = walk.node(place);
      places[node] =
          splits.contains(SplitKeys.ofSplit(clades[node], clades[0]))
              ? node
              : places[walk.parent(node)];
    }
    return new FixedTopology(places);
  }

  @Override
  public boolean mayCross(int subtree, int attachment, int near, int far) {
    return false;
  }

  @Override
  public boolean mayInterchange(Topology tree, int a, int b) {
    return false;
  }

  @Override
  public boolean mayLengthen(int a, int b) {
    return places[a] != places[b];
  }

  @Override
  public Moves limit(Moves wanted) {
    return wanted.changesTopology() ? Moves.LENGTHS : wanted;
  }

  @Override
  public MoveFilter within(Topology piece, int[] nodes) {
    return new FixedTopology(Arrays.stream(nodes).map(node -> places[node]).toArray());
  }

  @Override
  public void write(Encoder out) {
    out.writeInts(places);
  }
}
