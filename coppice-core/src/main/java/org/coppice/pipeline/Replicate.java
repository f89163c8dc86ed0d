package org.coppice.pipeline;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.coppice.bootstrap.NumberedTree;
import org.coppice.bootstrap.SiteResampling;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.job.Codec;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Indexes;
import org.coppice.job.Job;
import org.coppice.job.Task;

/**
 * One replicate of the bootstrap: it draws sites, and builds their tree as if they were the data.
 * It knows nothing of the tree that is to be labelled.
 *
 * @param seed of the draw
 */
record Replicate(ReplicatePlan plan, long seed) implements Task<NumberedTree> {
  @Override
  public NumberedTree run(Job job) {
    List<String> taxa = plan.alignment().taxa();
    SplittableRandom random = new SplittableRandom(seed);
    Tree tree =
        SiteResampling.draw(plan.alignment(), random)
            .map(
                drawn ->
                    TreePipeline.ofReplicate(shuffled(drawn, random), plan.request(), job.muted()))
            .orElseGet(() -> star(taxa));
    return NumberedTree.of(tree, taxa);
  }

  /**
   * Every method breaks ties by the order of the rows. With one order for all replicates, a tie
   * would get full support.
   */
  private static Alignment shuffled(Alignment alignment, SplittableRandom random) {
    long[] lots = random.longs(alignment.taxonCount()).toArray();
    return alignment.select(Indexes.sorted(lots.length, (a, b) -> Long.compare(lots[a], lots[b])));
  }

  /** The tree of sites that are all constant. */
  private static Tree star(List<String> taxa) {
    int[] parents = IntStream.rangeClosed(0, taxa.size()).map(node -> taxa.size()).toArray();
    double[] lengths = new double[parents.length];
    parents[taxa.size()] = Tree.NONE;
    lengths[taxa.size()] = Double.NaN;
    return Tree.of(parents, lengths, taxa);
  }

  @Override
  public Codec<NumberedTree> codec() {
    return NumberedTree.CODEC;
  }

  @Override
  public void write(Encoder out) {
    out.writeShared(plan, ReplicatePlan::write);
    out.writeLong(seed);
  }

  static Replicate read(Decoder in) {
    return new Replicate(in.readShared(ReplicatePlan.class, ReplicatePlan::read), in.readLong());
  }
}
