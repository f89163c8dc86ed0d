package org.coppice.search.decomposition;

import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.likelihood.TreePartials;

/**
 * Refuses, near its start, a search that would run out of memory in any later step. The last steps
 * take the most, since they compute a site under several components.
 */
public final class SearchMemory {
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

  /**
   * The bytes of partials that one thread's search of so many taxa holds, at so many bytes a set.
   */
  public static double ofOneThread(int taxa, double bytesOfPartials) {
    return ofPartials(taxa, bytesOfPartials, 1);
  }

  private static double pieces(int taxa, double bytesOfPartials) {
    return Math.ceil((double) taxa / PieceCutter.pieceSize(taxa, bytesOfPartials, false));
  }

  private static double ofPartials(int taxa, double bytesOfPartials, double piecesAtOnce) {
    int size = PieceCutter.pieceSize(taxa, bytesOfPartials, false);
    double cached =
        Math.min(
            Math.min(taxa, LARGEST_PIECE * size) * PieceCutter.PARTIALS_A_TIP,
            TreePartials.mostKept(bytesOfPartials));
    double inPieces = (cached + SCRATCH_PARTIALS) * piecesAtOnce;
    // A packed sequence has one bit where partials have a float, and each cut has two sides.
    return (SLACK * inPieces + 2 * pieces(taxa, bytesOfPartials) + (double) taxa / Float.SIZE)
        * bytesOfPartials;
  }

  /** Checks the search of so many taxa, where one set of partials will take so many bytes. */
  static void require(int taxa, double bytesOfPartials, boolean isSparse, Job job) {
    double pieces = pieces(taxa, bytesOfPartials);
    // On a cluster the pieces are solved elsewhere.
    double atOnce =
        job.isDistributed()
            ? 0
            : PieceCutter.fillsThreads(bytesOfPartials, job) ? 1 : Math.min(job.threads(), pieces);
    Memory.require(
        ofPartials(taxa, bytesOfPartials, atOnce)
            + (isSparse ? BYTES_A_GENOME : BYTES_A_TAXON) * taxa,
        "The likelihood search",
        isSparse ? "" : "Or use fewer threads, or --method nj.");
  }
}
