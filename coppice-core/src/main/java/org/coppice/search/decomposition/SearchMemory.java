package org.coppice.search.decomposition;

import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.likelihood.TreePartials;

/**
 * Refuses, near its start, a search that would run out of memory in any later step. The last steps
 * take the most, since they compute a site under several components.
 */
final class SearchMemory {
  /** The trees, the scan's results and the labels. */
  private static final double BYTES_A_TAXON = 1000;

  /**
   * The same among close genomes, where most subtrees are in a polytomy, and the scan keeps some
   * dozens of places for each.
   */
  private static final double BYTES_A_GENOME = 3000;

  /** Pieces grow past the size at which they are cut off, and the largest set the peak. */
  private static final double LARGEST_PIECE = 2.5;

  /** The partials that a thread's moves work in, beside those of the tree. */
  private static final int SCRATCH_PARTIALS = 50;

  /** The pool's arrays have some slack. */
  static final double SLACK = 1 + 1.0 / 16;

  private SearchMemory() {}

  /** Checks the search of so many taxa, where one set of partials will take so many bytes. */
  static void require(int taxa, double bytesOfPartials, boolean isSparse, Job job) {
    int size = PieceCutter.pieceSize(taxa, bytesOfPartials, false);
    double pieces = Math.ceil((double) taxa / size);
    // On a cluster the pieces are solved elsewhere.
    double atOnce =
        job.isDistributed()
            ? 0
            : PieceCutter.fillsThreads(bytesOfPartials, job) ? 1 : Math.min(job.threads(), pieces);
    double cached =
        Math.min(
            Math.min(taxa, LARGEST_PIECE * size) * PieceCutter.PARTIALS_A_TIP,
            TreePartials.mostKept(bytesOfPartials));
    double inPieces = (cached + SCRATCH_PARTIALS) * atOnce;
    // A packed sequence has one bit where partials have a float, and each cut has two sides.
    double partials = SLACK * inPieces + 2 * pieces + (double) taxa / Float.SIZE;
    Memory.require(
        partials * bytesOfPartials + (isSparse ? BYTES_A_GENOME : BYTES_A_TAXON) * taxa,
        "The likelihood search",
        isSparse ? "" : "Or use fewer threads, or --method nj.");
  }
}
