package org.coppice.distance;

import java.util.Arrays;
import org.coppice.kernel.DistanceKernels;

/**
 * The distances that need only the share of differing sites: p, Jukes and Cantor (1969) with its
 * two-state form CFN, and Kimura's (1983) protein distance. One or two passes over a pair's bits.
 */
final class MismatchComparison extends Comparison {
  private static final int REMEMBERED = 4096;

  /** Sets the slots for one number of shared sites apart from those for the next. */
  private static final int STRIDE = 101;

  private final DistanceModel model;
  private final double gammaShape;
  private final double ceiling;
  private final long[] agreeing = new long[Panel.MAX_TAXA];

  // With few gaps or few sites the same few counts recur, and a logarithm costs more than the
  // counting.
  private final long[] knownShared = new long[REMEMBERED];
  private final long[] knownDiffering = new long[REMEMBERED];
  private final float[] knownDistance = new float[REMEMBERED];

  MismatchComparison(
      SlicedAlignment alignment, DistanceKernels kernels, DistanceModel model, double gammaShape) {
    super(alignment, kernels);
    this.model = model;
    this.gammaShape = gammaShape;
    this.ceiling = 1 - 1.0 / alignment.stateCount();
    Arrays.fill(knownShared, -1);
  }

  @Override
  void measure(long[] panel, int width) {
    countShared(panel, width);
    countAgreements(alignment.planes(), panel, width, agreeing);
    for (int taxon = 0; taxon < width; taxon++) {
      long differing = shared[taxon] - agreeing[taxon];
      int slot = (int) (differing + STRIDE * shared[taxon]) & (REMEMBERED - 1);
      if (knownShared[slot] != shared[taxon] || knownDiffering[slot] != differing) {
        knownShared[slot] = shared[taxon];
        knownDiffering[slot] = differing;
        knownDistance[slot] = (float) correct(differing / (double) shared[taxon]);
      }
      distances[taxon] = knownDistance[slot];
    }
  }

  private double correct(double differing) {
    if (model == DistanceModel.P) {
      return Double.isNaN(differing) ? Double.POSITIVE_INFINITY : differing;
    }
    return model == DistanceModel.PROTEIN
        ? decayTime(1 - differing - 0.2 * differing * differing, gammaShape)
        : ceiling * decayTime(1 - differing / ceiling, gammaShape);
  }
}
