package org.coppice.search.start;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import org.coppice.alignment.Differences;
import org.coppice.alignment.FilledSites;
import org.coppice.data.Alignment;
import org.coppice.data.internal.SparseRows;
import org.coppice.distance.DistanceModel;
import org.coppice.distance.DistanceSettings;
import org.coppice.distance.PairDistances;
import org.coppice.job.Indexes;
import org.coppice.job.Job;
import org.coppice.search.decomposition.QueryTaxa;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/** The order in which new taxa join the user's tree, fragments last, and where each starts. */
public final class NewTaxa {
  /** Up to this share of cells that differ from the consensus, few changes recur. */
  static final double CLOSE = 0.01;

  private static final int TAXA_A_TASK = 64;

  private NewTaxa() {}

  /** The tips that a tree lacks. */
  public static BitSet of(Topology old) {
    BitSet tips = new BitSet();
    tips.set(0, old.tipCount());
    Arrays.stream(old.connectedTips()).forEach(tips::clear);
    return tips;
  }

  /** Those tips, each with a similar taxon that is old or comes before it. */
  public static QueryTaxa queries(Alignment alignment, Topology old, Job job) {
    BitSet isNew = of(old);
    int[] order = order(alignment, isNew, job.seed());
    return anchored(alignment, old, order, old.tipCount() - isNew.cardinality(), job);
  }

  /** The same from a tree of only two taxa, in an order that follows from the seed. */
  static QueryTaxa all(Alignment alignment, long seed, Job job) {
    int[] order = order(alignment, new BitSet(), seed);
    Topology seedling = new Topology(order.length);
    seedling.connect(order[0], order[1], SearchTuning.UNKNOWN_LENGTH);
    return anchored(alignment, seedling, order, 2, job);
  }

  private static int[] order(Alignment alignment, BitSet isNew, long seed) {
    FilledSites filled = new FilledSites(alignment);
    int full = (int) (SearchTuning.FULL_SEQUENCE * filled.typical());
    long[] lot = new SplittableRandom(seed).longs(alignment.taxonCount()).toArray();
    return Indexes.sorted(
        lot.length,
        Comparator.<Integer, Boolean>comparing(isNew::get)
            .thenComparingInt(taxon -> -Math.min(full, filled.of(taxon)))
            .thenComparingLong(taxon -> lot[taxon]));
  }

  private static QueryTaxa anchored(
      Alignment alignment, Topology old, int[] order, int oldCount, Job job) {
    int count = order.length;
    int[] anchors = new int[count];
    Optional<SparseRows> close = Differences.fromConsensus(alignment, CLOSE);
    if (close.isPresent()) {
      SharedChanges.find(close.get(), order, oldCount, anchors, job);
    } else {
      byDistance(alignment, order, oldCount, anchors, job);
    }
    return new QueryTaxa(old, Arrays.copyOfRange(order, oldCount, count), anchors);
  }

  /** Few new taxa are compared with all. For many, it pays to sort all the taxa into cells. */
  private static void byDistance(
      Alignment alignment, int[] order, int oldCount, int[] anchors, Job job) {
    PairDistances distances =
        new PairDistances(
            alignment, new DistanceSettings(DistanceModel.P, Double.POSITIVE_INFINITY), job);
    boolean areFew = order.length - oldCount <= SearchTuning.CENTRES;
    int end = areFew ? order.length : SearchTuning.CENTRES;
    ReferenceTaxa first = new ReferenceTaxa(distances, Arrays.copyOf(order, end));
    if (!areFew) {
      new NearestEarlier(distances, first, order, job).writeTo(anchors);
    }
    job.forEach(
        (Math.max(0, end - oldCount) + TAXA_A_TASK - 1) / TAXA_A_TASK,
        task -> {
          float[] row = new float[end];
          NearestHits nearest = new NearestHits(1);
          int from = oldCount + task * TAXA_A_TASK;
          for (int place = from; place < Math.min(end, from + TAXA_A_TASK); place++) {
            first.measure(distances.ruler().from(order[place]), place, row);
            nearest.takeLeast(0, row, place);
            anchors[order[place]] = order[nearest.places()[0]];
          }
        });
  }
}
