package org.coppice.search.start;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.coppice.job.Codec;
import org.coppice.job.Job;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.sparse.ChangeMap;
import org.coppice.likelihood.sparse.Changes;
import org.coppice.likelihood.sparse.Genomes;
import org.coppice.tree.Topology;
import org.coppice.tuning.GenomeTuning;
import org.coppice.tuning.SearchTuning;
import org.coppice.tuning.TunedValues;

/**
 * The starting tree of close genomes, at a cost that follows their differences.
 *
 * <p>Each genome is added where it needs the cheapest changes, and every subtree is then regrafted
 * in the same way. Unlike the likelihood search, which works within pieces, this sees across a
 * polytomy of any size.
 */
final class ParsimonyStart {
  /** The kinds of change are counted again after so many genomes. */
  private static final int GENOMES_A_BATCH = 256;

  private final Genomes genomes;
  private final ChangeTree tree;
  private final ChangeCosts costs;
  private final PlaceSearch search;
  private final Job job;

  private ParsimonyStart(Genomes genomes, Job job) {
    this.genomes = genomes;
    this.job = job;
    tree = new ChangeTree(genomes.taxa().size(), genomes.columnCount());
    costs = new ChangeCosts(tree, genomes);
    search = new PlaceSearch(tree, genomes, costs);
  }

  /** A binary tree of all the genomes, grown from one of some or all of them if that is given. */
  static Topology build(Genomes genomes, Optional<Topology> given, LengthScale scale, Job job) {
    return build(genomes, given, new int[0], scale, job);
  }

  /** A tree of all the genomes, added in an order that is partly random. */
  static Topology shuffled(Genomes genomes, long seed, LengthScale scale, Job job) {
    int[] delays =
        new SplittableRandom(seed)
            .ints(genomes.taxa().size(), 0, SearchTuning.MOST_DELAY)
            .toArray();
    return build(genomes, Optional.empty(), delays, scale, job);
  }

  /** {@code delays} is empty, or has for each genome the differences to add to its own. */
  private static Topology build(
      Genomes genomes, Optional<Topology> given, int[] delays, LengthScale scale, Job job) {
    return job.step(
        "parsimony",
        out -> {
          Arrays.stream(delays).forEach(out::writeCount);
          given.ifPresent(start -> start.write(out));
          out.writeLong(TunedValues.fingerprint());
        },
        new Codec<>(Topology::write, Topology::read),
        heard -> {
          ParsimonyStart start = new ParsimonyStart(genomes, job);
          given.ifPresent(start::adopt);
          start.addTheRest(delays);
          start.regraft();
          return Resolution.of(start.tree, scale);
        });
  }

  /** Gives each edge the length of its changes. Lengths from elsewhere may be in any unit. */
  static void countLengths(Genomes genomes, Topology tree, LengthScale scale) {
    ChangeMap map = new ChangeMap(genomes, tree);
    for (int place = 1; place < map.walk.size(); place++) {
      int node = map.walk.node(place);
      tree.setLength(
          node, map.walk.parent(node), scale.bounded(map.above(node).length * scale.oneChange()));
    }
  }

  private void adopt(Topology given) {
    ChangeMap map = new ChangeMap(genomes, given);
    int[] nodeOf = new int[given.nodeCount()];
    for (int place = 0; place < map.walk.size(); place++) {
      int node = map.walk.node(place);
      int above = place == 0 ? tree.root : nodeOf[map.walk.parent(node)];
      int[] changes = map.above(node);
      nodeOf[node] = above;
      if (changes.length > 0 && (place == 0 || !given.isTip(node))) {
        nodeOf[node] = tree.newNode();
        tree.attach(nodeOf[node], above, changes);
      }
      if (given.isTip(node)) {
        tree.attach(node, nodeOf[node], place == 0 ? Changes.NONE : changes);
      }
    }
  }

  /**
   * Those nearest to the consensus come first, as ancestors would, and those that lack most last.
   */
  private void addTheRest(int[] delays) {
    int count = genomes.taxa().size();
    double fullest =
        IntStream.range(0, count).mapToDouble(genomes::filledSites).max().orElseThrow();
    long[] order =
        IntStream.range(0, count)
            .filter(taxon -> tree.parent(taxon) == ChangeTree.NONE)
            .mapToLong(
                taxon -> {
                  // Missing sites count as hiding as many differences as they could have.
                  double lacked =
                      GenomeTuning.MOST_DIVERGENCE * (fullest - genomes.filledSites(taxon));
                  long rank = genomes.taxa().get(taxon).points().length + (long) lacked;
                  rank += delays.length == 0 ? 0 : delays[taxon];
                  return rank << Integer.SIZE | taxon;
                })
            .sorted()
            .toArray();
    Job.Stage stage = job.stage("Adding genomes", order.length);
    for (int from = 0; from < order.length; from += GENOMES_A_BATCH) {
      int to = Math.min(order.length, from + GENOMES_A_BATCH);
      costs.refresh();
      for (int i = from; i < to; i++) {
        search.add((int) order[i]);
      }
      stage.advance(to - from);
    }
    stage.finish();
  }

  private void regraft() {
    Job.Stage stage = job.stage("Regrafting by parsimony", GenomeTuning.MOST_REGRAFT_ROUNDS);
    for (int round = 0; round < GenomeTuning.MOST_REGRAFT_ROUNDS; round++) {
      costs.refresh();
      int moved = 0;
      int[] nodes = tree.preorder();
      for (int place = nodes.length - 1; place > 0; place--) {
        job.checkCancelled();
        // An earlier move may have done away with the node.
        if (tree.parent(nodes[place]) != ChangeTree.NONE && search.regraft(nodes[place])) {
          moved++;
        }
      }
      stage.advance(1);
      if (moved <= GenomeTuning.SETTLED_SHARE * nodes.length) {
        break;
      }
    }
    stage.finish();
  }
}
