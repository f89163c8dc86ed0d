package org.coppice.search.decomposition;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/**
 * Cuts a tree into pieces of a size that suits one engine, each time away from the last cuts, so
 * that subtrees can cross those. The cuts depend on the data and the seed, never on the threads.
 */
public final class PieceCutter {
  /** A tip and an inner node, with three sets of partials each. */
  static final int PARTIALS_A_TIP = 6;

  private final Engine engine;
  private final int leastSize;
  private final SplittableRandom random;
  private BitSet nearLastCuts = new BitSet();

  PieceCutter(Engine engine, long seed) {
    this(engine, 0, seed);
  }

  /** A cutter whose pieces are cut off at no fewer tips than this. */
  PieceCutter(Engine engine, int leastSize, long seed) {
    this.leastSize = leastSize;
    this.engine = engine;
    this.random = new SplittableRandom(seed);
  }

  /** The tips at which a piece is cut off, where one set of partials takes so many bytes. */
  static int pieceSize(int tips, double bytesOfPartials, boolean splitsSites) {
    int fitting =
        (int)
            Math.min(
                SearchTuning.LARGEST_PIECE,
                SearchTuning.BYTES_A_PIECE / (PARTIALS_A_TIP * bytesOfPartials));
    int forThreads = splitsSites ? fitting : tips / SearchTuning.PIECES_WANTED;
    return Math.max(SearchTuning.SMALLEST_PIECE, Math.min(fitting, forThreads));
  }

  /** New pieces, which leave whole every edge with both ends among these nodes. */
  public Decomposition cut(Topology tree, BitSet uncut) {
    int[] tips = tree.connectedTips();
    int size =
        Math.max(
            leastSize,
            pieceSize(tips.length, (double) engine.bytesOfPartials(), engine.splitsSites()));
    Decomposition decomposition =
        new Decomposition(tree, tips[random.nextInt(tips.length)], size, nearLastCuts, uncut);
    nearLastCuts = decomposition.nearCuts(SearchTuning.SPARED_RADIUS);
    return decomposition;
  }

  /** Whether one piece alone keeps all the threads busy, since its sites are split among them. */
  public static boolean fillsThreads(Engine engine, Job job) {
    return engine.splitsSites() && fillsThreads((double) engine.bytesOfPartials(), job);
  }

  /** Each thread needs a megabyte of an operation to make up for waking it. */
  static boolean fillsThreads(double bytesOfPartials, Job job) {
    return bytesOfPartials >= 1e6 * job.threads();
  }
}
